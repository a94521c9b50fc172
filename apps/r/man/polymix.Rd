\name{polymix}
\alias{polymix}
\title{Fit a Mixed Model}
\description{Fits a linear or generalized linear mixed model, or a joint model of several responses.}
\usage{
polymix(formula, data = NULL, family = gaussian, subset, weights, offset,
        na.action = getOption("na.action"), contrasts = NULL, with = list(), ...)
}
\arguments{
  \item{formula}{A formula as in \pkg{lme4}, a list of them for a joint model, or the path of a \file{.toml} model
    file. Terms \code{(1 | id | g)} with the same \code{id} share one covariance.}
  \item{data}{A data frame. Other variables come from the formula's environment.}
  \item{family}{A family of R or \pkg{glmmTMB}, or a name such as \code{"ordinal"}, \code{"negative-binomial"} or
    \code{"tweedie"}.}
  \item{subset, weights, offset, na.action, contrasts}{As in \code{\link[stats]{glm}}.}
  \item{with}{A named list of further tables, for terms such as \code{(1 | pedigree(animal, ped))}. A table that is
    visible from the formula needs no entry.}
  \item{\dots}{Options of the command line, with underscores for hyphens, such as \code{method = "ep"},
    \code{max_iterations = 50}, \code{residual = ~ ar1(day | id)} or \code{plugins = "folder"}.
    \code{polymix_run(c("fit", "--help"))} lists them. \code{REML}, \code{nAGQ}, \code{verbose}, \code{ziformula} and
    \code{dispformula} are translated. \code{start} and a \code{control} list are ignored, with a warning.
    An unknown name is an error.}
}
\details{
  In a joint model, an unnamed list gives each response its own \code{data}, \code{family}, \code{subset},
  \code{weights}, \code{offset} or option. Linear models are fitted by REML, and others by Laplace's approximation,
  unless the options say otherwise.
}
\value{A fit of class \code{polymix}, with \link[=polymix-methods]{the methods of lme4}. It is plain data, so
  \code{saveRDS} keeps it.}
\seealso{\code{\link{polymix_rank}}, \code{\link{polymix_results}}, \code{\link{polymix_stop}}}
\examples{
polymix(distance ~ age + (age | Subject), nlme::Orthodont)
polymix(cbind(ncases, ncontrols) ~ alcgp + (1 | agegp), esoph, binomial, method = "agq")

# Two responses, with correlated effects of the months
joint <- polymix(list(Ozone ~ Wind + (1 | a | Month), Temp ~ Wind + (1 | a | Month)), airquality)
VarCorr(joint)
}
