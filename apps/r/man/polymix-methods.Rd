\name{polymix-methods}
\alias{polymix-methods}
\alias{fixef}
\alias{ranef}
\alias{VarCorr}
\alias{anova.polymix}
\alias{confint.polymix}
\alias{predict.polymix}
\alias{residuals.polymix}
\alias{simulate.polymix}
\alias{summary.polymix}
\alias{logLik.polymix}
\title{Methods for a Fit}
\description{
  A fit has \code{print}, \code{summary}, \code{fixef}, \code{ranef}, \code{coef}, \code{VarCorr}, \code{vcov},
  \code{sigma}, \code{logLik}, \code{nobs}, \code{fitted}, \code{weights}, \code{update}, \code{formula},
  \code{model.frame}, \code{model.matrix}, \code{plot} and the methods below. \pkg{emmeans}, and \code{tidy},
  \code{glance} and \code{augment} of \pkg{broom}, work when they are installed.

  An argument of the same method in \pkg{lme4}, \pkg{lmerTest}, \pkg{glmmTMB} or \pkg{ordinal} does what it does there,
  or is named in an error or a warning. \code{component = "zi"} or \code{"disp"} chooses the predictor of the zeros or
  of the dispersion in \code{fixef}, \code{vcov}, \code{formula}, \code{terms}, \code{model.matrix}, \code{tidy},
  \code{car::Anova} and \pkg{emmeans}.
}
\usage{
\method{predict}{polymix}(object, newdata = NULL, type = "link", re.form = NULL,
        se.fit = FALSE, response = NULL, random = NULL, level = NULL,
        na.action = na.pass, allow.new.levels = NULL, ...)
\method{residuals}{polymix}(object, type = NULL, scaled = FALSE, response = 1, seed = 1, ...)
\method{simulate}{polymix}(object, nsim = 1, seed = NULL, use.u = FALSE,
         re.form = if (!use.u) NA, response = 1, ...)
\method{confint}{polymix}(object, parm, level = 0.95, method = c("profile", "Wald", "boot"),
        nsim = 500, seed = NULL, oldNames = TRUE, signames = oldNames,
        boot.type = c("perc", "basic", "norm"), component = "all", ...)
\method{anova}{polymix}(object, ..., refit = TRUE, type = 3, ddf = NULL, model.names = NULL)
\method{summary}{polymix}(object, ..., ddf = NULL, correlation = FALSE)
\method{logLik}{polymix}(object, REML = NULL, ...)
}
\arguments{
  \item{object}{A fit.}
  \item{newdata}{The rows to predict. A new group has the effect zero, with a warning.}
  \item{type}{For \code{predict}: \code{"link"}, \code{"response"}, \code{"conditional"} (without zero inflation),
    \code{"zprob"} (the chance of an excess zero), \code{"zero"} (of any zero), or \code{"table"} for a data frame with
    errors, limits and the probabilities of categories. For \code{residuals}: \code{"response"}, \code{"pearson"},
    \code{"deviance"}, \code{"working"} or \code{"quantile"}. For \code{anova}: 2 or 3.}
  \item{re.form}{The terms whose predicted effects are used: \code{NULL} for all, and \code{NA} for none.
    \code{predict} also takes a formula of some, if each term that is left out has a grouping column of its own.}
  \item{use.u}{Whether to keep the predicted effects, and draw only the responses.}
  \item{na.action}{\code{na.omit} drops the rows of \code{newdata} that have no prediction.}
  \item{se.fit}{Whether to add standard errors.}
  \item{response}{The name or number of a joint model's response.}
  \item{random}{\code{"averaged"} gives the population's mean, over the distribution of the effects.}
  \item{level}{The confidence level.}
  \item{scaled}{Whether to divide by \code{sigma}.}
  \item{nsim, seed}{The number of draws, and their seed. A \code{NULL} seed is drawn from R's generator.}
  \item{allow.new.levels}{\code{TRUE} takes new groups with no warning, and \code{FALSE} refuses them.}
  \item{parm, method, oldNames, signames, boot.type, model.names, correlation}{As in \pkg{lme4} 2.0.}
  \item{component}{\code{"all"}, \code{"cond"}, \code{"zi"} or \code{"other"}, as in \pkg{glmmTMB}.}
  \item{ddf}{\code{"Satterthwaite"} or \code{"Kenward-Roger"}, for a linear model. \code{NULL} keeps the fit's own.}
  \item{REML}{Whether to give the restricted likelihood. The relative covariances stay as they were fitted.}
  \item{refit}{Whether to fit REML models again by ML before comparing them.}
  \item{\dots}{For \code{anova}: further fits to compare. Any other argument gets a warning.}
}
\value{What the methods of \pkg{lme4} return. \code{anova} of one fit gives Wald tests of its terms.}
\examples{
fit <- polymix(distance ~ age + Sex + (1 | Subject), nlme::Orthodont)
fixef(fit)
head(ranef(fit)$Subject)
confint(fit)
anova(update(fit, . ~ . - Sex), fit)
predict(fit, data.frame(age = 9, Sex = "Male"), re.form = NA, se.fit = TRUE)
}
