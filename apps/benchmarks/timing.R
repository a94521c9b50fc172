# What the scripts that time whole processes share. Each reads this into an environment that holds `here`, its folder.
# The variable POLYMIX names another launcher.

polymix <- Sys.getenv("POLYMIX", file.path(here, "..", "..", "polymix"))

save_table <- function(d) {
  file <- tempfile(fileext = ".csv")
  write.csv(d, file, row.names = FALSE)
  file
}

# Returns the cases that the arguments name, or all. It also has the launcher build, so that no time includes that.
begin <- function(arguments, cases) {
  if (!all(arguments %in% names(cases))) stop("The cases are: ", paste(names(cases), collapse = ", "))
  system2(polymix, "--version")
  if (length(arguments) > 0) arguments else names(cases)
}

# Returns the command of a peer, whose code fits `m` to the table `d`.
peer <- function(package, file, code) {
  c("Rscript", "-e", sprintf(
    "suppressMessages(library(%s)); d <- read.csv('%s'); %s; writeLines(sprintf('\"logLik\": %%.3f', logLik(m)))",
    package, file, code
  ))
}

# Prints the medians of what a command used, and the log-likelihood that it gave. Returns its seconds on the clock, or
# NA if it failed.
measure <- function(who, command, runs = 1) {
  usage <- tempfile()
  output <- tempfile()
  used <- apply(replicate(runs, {
    status <- system2("env", shQuote(c("time", "-o", usage, "-f", "%e %U %S %M", command)), stdout = output)
    if (status == 0) scan(usage, quiet = TRUE) else rep(NA, 4)
  }), 1, median)
  if (anyNA(used)) {
    cat(sprintf("  %-13s failed\n", who))
    return(NA)
  }
  lines <- readLines(output)
  number <- function(key) as.numeric(gsub(".*: |,", "", grep(key, lines, value = TRUE, fixed = TRUE)[1]))
  draws <- number('"draws"')
  cat(sprintf("  %-13s %6.2f s, %6.2f s of CPU, %5.0f MB; log-likelihood %.3f%s\n", who, used[1], used[2] + used[3],
              used[4] / 1024, number('"logLik"'), if (is.na(draws)) "" else sprintf("; %.0f draws", draws)))
  used[1]
}
