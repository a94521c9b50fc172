# The Java process: starting it, keeping it, and moving bytes to and from it.

state <- new.env()

fail <- function(...) stop(errorCondition(paste0(...), class = "polymix_error"))

caution <- function(...) warning(warningCondition(paste0(...), class = "polymix_warning"))

polymix_stop <- function() {
  if (owns_process()) state$process$kill()
  state$owner <- NULL
  invisible()
}

# A forked worker inherits its parent's process, and must leave it alone.
owns_process <- function() identical(state$owner, Sys.getpid())

ensure_process <- function() {
  if (owns_process() && !state$process$is_alive()) {
    state$owner <- NULL
    caution("The Polymix process had ended, so another was started.", last_words())
  }
  if (!owns_process()) start_process()
}

start_process <- function() {
  home <- Sys.getenv("JAVA_HOME")
  state$java <- unname(Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java"))
  if (!nzchar(state$java)) need_java(if (nzchar(home)) paste("JAVA_HOME,", home, "has none") else "none was found")
  folder <- system.file("java", package = "polymix", mustWork = TRUE)
  args <- c(
    paste0("@", file.path(folder, "jvm.options")), paste0("@", file.path(folder, "bridge.options")),
    scan(text = Sys.getenv("POLYMIX_OPTS"), what = "", quiet = TRUE),
    "-p", file.path(folder, "lib"), "-m", "org.polymix.cli/org.polymix.cli.Main", "bridge"
  )
  state$log <- tempfile(paste0("polymix-", Sys.getpid(), "-"))
  # It ends by itself with its input. A finalizer would also run in forked workers.
  state$process <- processx::process$new(
    state$java, args, stdin = "|", stdout = "|", stderr = state$log, cleanup = FALSE, encoding = "UTF-8"
  )
  state$owner <- Sys.getpid()
}

need_java <- function(found) {
  fail(
    "Polymix needs Java 17 or later, and ", found, ". Install a Java runtime, such as Temurin or Debian's ",
    "default-jre-headless, and put it on the PATH or set JAVA_HOME."
  )
}

last_words <- function() {
  lines <- if (file.exists(state$log)) utils::tail(readLines(state$log, warn = FALSE), 10)
  # Java says this at every start, so it explains nothing.
  paste0(c("", lines[!grepl("^WARNING: Using incubator", lines)]), collapse = "\n")
}

process_ended <- function() {
  polymix_stop()
  said <- suppressWarnings(system2(state$java, "-version", stdout = TRUE, stderr = TRUE))
  version <- sub('.*version "(1\\.)?([0-9]+).*', "\\2", grep('version "[0-9]', said, value = TRUE))
  if (length(version) == 0) need_java(paste(state$java, "does not run"))
  if (as.integer(version[1]) < 17) need_java(paste(state$java, "is Java", version[1]))
  fail("The Polymix process ended unexpectedly. The next call starts another.", last_words())
}

# Half a message would spoil all that follow, so an interrupt waits.
write_blocks <- function(blocks) {
  input <- state$process$get_input_connection()
  if (sum(lengths(blocks)) < 1e6) blocks <- list(unlist(blocks))
  suspendInterrupts(tryCatch(for (block in blocks) write_block(input, block), error = function(e) process_ended()))
}

write_block <- function(input, block) {
  source <- rawConnection(block)
  on.exit(close(source))
  while (length(piece <- readBin(source, "raw", min(length(block), 65536))) > 0) {
    # A write never waits, and returns what did not fit.
    while (length(piece <- processx::conn_write(input, piece)) > 0) Sys.sleep(1e-4)
  }
}

# Returns a function that waits for the next line. That comes in pieces, since R is slow to join megabytes of text.
line_reader <- function() {
  output <- state$process$get_output_connection()
  parts <- character()
  function() {
    pieces <- character()
    while (length(parts) < 2) {
      pieces <- c(pieces, parts)
      processx::poll(list(output), -1L)
      text <- processx::conn_read_chars(output)
      if (!nzchar(text) && !processx::conn_is_incomplete(output)) process_ended()
      parts <<- if (grepl("\n", text, fixed = TRUE)) strsplit(paste0(text, "\n"), "\n", fixed = TRUE)[[1]] else text
    }
    pieces <- c(pieces, parts[1])
    parts <<- parts[-1]
    pieces[nzchar(pieces)]
  }
}
