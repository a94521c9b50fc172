\name{polymix_results}
\alias{polymix_results}
\alias{polymix_report}
\title{All Results of a Fit, and Its Report}
\description{Gives a fit's JSON as lists and data frames, or writes its page of tables and plots.}
\usage{
polymix_results(object, ...)
polymix_report(object, file, ...)
}
\arguments{
  \item{object}{A fit.}
  \item{file}{The HTML file to write.}
  \item{\dots}{Options that add tables, such as \code{anova = 2}, \code{means = "arm | visit"} or
    \code{checks = TRUE}.}
}
\value{A list, or the file's path.}
\examples{
fit <- polymix(yield ~ N + P + (1 | block), npk)
polymix_results(fit, means = "N")$pairs
polymix_report(fit, tempfile(fileext = ".html"))
}
