\name{polymix_rank}
\alias{polymix_rank}
\alias{polymix_vam}
\alias{polymix_compare}
\title{Rate Teams or Teachers, or Compare Methods}
\description{The commands \code{rank}, \code{vam} and \code{compare}, on data frames.}
\usage{
polymix_rank(games, ...)
polymix_vam(scores, ...)
polymix_compare(formula, data = NULL, family = gaussian, methods, subset, weights, offset,
                na.action = getOption("na.action"), contrasts = NULL, with = list(), ...)
}
\arguments{
  \item{games}{The columns \code{home}, \code{away}, \code{home_score}, \code{away_score} and optionally
    \code{neutral}.}
  \item{scores}{The columns \code{student}, \code{teacher}, \code{year}, \code{y} and any covariates.}
  \item{methods}{The names of the methods to compare.}
  \item{formula, data, family, subset, weights, offset, na.action, contrasts, with}{As in \code{\link{polymix}}.}
  \item{\dots}{The command's options, which \code{polymix_run(c("rank", "--help"))} lists.}
}
\value{
  \code{polymix_rank} and \code{polymix_vam} return a fit, whose \code{\link{polymix_results}} have the \code{teams} or
  the \code{teachers}. \code{polymix_compare} returns a data frame with a row for each method and estimate. Its
  \code{distance} is from the reference method's estimate, in standard errors.
}
\examples{
set.seed(1)
games <- subset(expand.grid(home = letters[1:6], away = letters[1:6]), home != away)
offense <- c(9, 14, 20, 25, 31, 40)
leak <- c(1, 2, 1, 3, 1, 2)
games$home_score <- rpois(30, offense[games$home] * leak[games$away])
games$away_score <- rpois(30, offense[games$away] * leak[games$home])
polymix_results(polymix_rank(games, wins = "none"))$teams

scores <- data.frame(student = 1:100, year = rep(1:2, each = 100))
scores$teacher <- sample(10, 200, TRUE)
scores$y <- sin(scores$teacher * scores$year) + rnorm(100) + rnorm(200)
VarCorr(polymix_vam(scores, persistence = "zp"))

polymix_compare(count ~ 1 + (1 | spray), InsectSprays, poisson, c("pql", "agq"))
}
