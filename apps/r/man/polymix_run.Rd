\name{polymix_run}
\alias{polymix_run}
\alias{polymix_stop}
\title{The Java Process}
\description{\code{polymix_run} runs any command of Polymix. \code{polymix_stop} ends the process.}
\usage{
polymix_run(args, ..., tables = list())
polymix_stop()
}
\arguments{
  \item{args}{The command and its arguments. A relative path is taken from the working folder.}
  \item{\dots}{Its options, as in \code{\link{polymix}}.}
  \item{tables}{Named data frames, which the arguments name in place of files.}
}
\details{
  The process starts on first use and ends with R. An interrupt cancels the command and keeps the process. If it dies,
  the next call says so and starts another. A forked worker gets its own.

  When it starts, \env{JAVA_HOME} chooses the Java, \env{POLYMIX_OPTS} adds options such as \code{-Xmx2g}, and
  \env{POLYMIX_PLUGINS} names folders of drop-in jars. \code{options(polymix.progress = )} turns progress on or off. It
  is on in an interactive session.

  Errors have the class \code{polymix_error}, and warnings \code{polymix_warning}.
}
\value{\code{polymix_run} prints the command's output, and returns it invisibly.}
\examples{
polymix_run(c("fit", "plots", "yield ~ N + (1 | block)"), ml = TRUE, tables = list(plots = npk))
polymix_stop()
}
