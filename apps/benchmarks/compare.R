#!/usr/bin/env Rscript
# Times Polymix beside lme4, glmmTMB and ordinal, each as a fresh process that reads a CSV file and fits one model.
# Usage: Rscript compare.R [RUNS [CASE...]]
# On Debian: apt-get install time r-cran-lme4 r-cran-glmmtmb r-cran-ordinal libopenblas0-pthread

arguments <- commandArgs(trailingOnly = TRUE)
runs <- if (length(arguments)) as.integer(arguments[1]) else 3
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
polymix <- file.path(here, "..", "..", "polymix")

simulate_students <- function(rows = 378047, students = 134713, schools = 3722) {
  set.seed(20)
  d <- data.frame(student = c(seq_len(students), sample.int(students, rows - students, replace = TRUE)))
  d$school <- sample.int(schools, students, replace = TRUE)[d$student]
  d$year <- sample.int(6, rows, replace = TRUE) - 1
  d$cohort <- paste0("c", sample.int(40, rows, replace = TRUE))
  for (k in 1:6) d[[paste0("x", k)]] <- round(rnorm(rows), 2)
  ability <- rnorm(students, sd = 6)[d$student] + rnorm(schools, sd = 3)[d$school]
  d$score <- round(50 + ability + d$year * rnorm(schools, 2, 0.5)[d$school] + d$x1 + rnorm(rows, sd = 5), 1)
  d[order(d$student), ]
}
ratings <- function() transform(lme4::InstEval, high = as.integer(lme4::InstEval$y >= 4))
answers <- function() transform(lme4::VerbAgg, id = paste0("p", lme4::VerbAgg$id))

case <- function(data, formula, peer, call, ...) {
  list(data = data, formula = formula, peer = peer, call = call, flags = c(...))
}
linear <- function(data, formula) case(data, formula, "lme4", "lmer(f, d, REML = FALSE)", "--ml")
binary <- function(data, formula) case(data, formula, "glmmTMB", "glmmTMB(f, d, binomial)", "--family", "logit")
items <- "~ Anger + Gender + btype + situ + (1 | id) + (1 | item)"
cases <- list(
  sleepstudy = linear(function() lme4::sleepstudy, "Reaction ~ Days + (Days | Subject)"),
  insteval = linear(ratings, "y ~ service + (1 | s) + (1 | d) + (1 | dept) + (0 + service | dept)"),
  students = linear(simulate_students,
                    "score ~ year + x1 + x2 + x3 + x4 + x5 + x6 + cohort + (1 | student) + (year | school)"),
  verbagg = binary(answers, paste("r2", items)),
  `insteval-binary` = binary(ratings, "high ~ service + (1 | s) + (1 | d)"),
  `verbagg-ordinal` = case(answers, paste("resp", items), "ordinal", "clmm(f, data = d)",
                           "--family", "ordinal", "--levels", "resp=no,perhaps,yes")
)

# Returns the medians of a command's seconds, peak megabytes, and the two numbers that `read` finds in its output.
measure <- function(command, read) {
  usage <- tempfile()
  apply(replicate(runs, {
    output <- system2("env", shQuote(c("time", "-o", usage, "-f", "%e %M", command)), stdout = TRUE)
    if (!is.null(attr(output, "status"))) stop("This failed: ", paste(command, collapse = " "))
    c(scan(usage, quiet = TRUE) / c(1, 1024), read(output))
  }), 1, median)
}
json_number <- function(lines, key) as.numeric(gsub(".*: |,", "", grep(key, lines, value = TRUE)[1]))

invisible(system2(polymix, "--version"))
for (name in if (length(arguments) > 1) arguments[-1] else names(cases)) {
  one <- cases[[name]]
  file <- tempfile(fileext = ".csv")
  write.csv(one$data(), file, row.names = FALSE, quote = FALSE)
  script <- sprintf(
    paste('suppressMessages(library(%s)); d <- read.csv("%s", stringsAsFactors = TRUE); f <- %s;',
          't <- system.time(m <- %s); cat(t[3], sprintf("%%.3f", logLik(m)))'),
    one$peer, file, one$formula, one$call
  )
  theirs <- measure(c("Rscript", "-e", script), function(output) scan(text = output, quiet = TRUE))
  ours <- measure(c(polymix, "fit", file, one$formula, one$flags, "--json"),
                  function(output) c(json_number(output, '"fitSeconds"'), json_number(output, '"logLik"')))
  line <- "  %-8s %6.2f s, %5.0f MB; the fit alone %6.2f s; log-likelihood %.3f\n"
  cat(sprintf("%s: %.1f times as fast\n", name, theirs[1] / ours[1]),
      do.call(sprintf, c(list(line, one$peer), theirs)), do.call(sprintf, c(list(line, "Polymix"), ours)), sep = "")
}
warm <- replicate(30, system.time(lme4::lmer(Reaction ~ Days + (Days | Subject), lme4::sleepstudy))[3])
cat(sprintf("A warm fit of sleepstudy by lme4: %.0f ms\n", 1000 * median(warm)))
