# The Java process: starting it, keeping it, and moving bytes to and from it.

state <- new.env()

fail <- function(...) stop(errorCondition(paste0(...), class = "polymix_error"))

caution <- function(...) warning(warningCondition(paste0(...), class = "polymix_warning"))

polymix_stop <- function() {
  if (owns_process()) {
    state$process$kill()
    close(state$replies)
  }
  state$owner <- NULL
  invisible()
}

# A forked worker inherits its parent's process, and must leave it alone.
owns_process <- function() identical(state$owner, Sys.getpid())

ensure_process <- function() {
  if (owns_process() && !state$process$is_alive()) {
    polymix_stop()
    caution("The Polymix process had ended, so another was started.", last_words())
  }
  if (!owns_process()) start_process()
}

start_process <- function() {
  home <- Sys.getenv("JAVA_HOME")
  state$java <- unname(Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java"))
  if (!nzchar(state$java)) need_java(if (nzchar(home)) paste("JAVA_HOME,", home, "has none") else "none was found")
  state$log <- tempfile(paste0("polymix-", Sys.getpid(), "-"))
  # A plug-in or the JVM may write to standard output, so the replies get a pipe of their own where they can.
  pipe <- if (.Platform$OS.type == "unix") reply_pipe()
  on.exit(if (!is.null(pipe)) close(pipe$writer))
  # It ends by itself with its input. A finalizer would also run in forked workers.
  state$process <- processx::process$new(
    state$java, c(java_arguments(), if (!is.null(pipe)) c("--replies", "/dev/fd/3")), stdin = "|",
    stdout = if (is.null(pipe)) "|" else state$log, stderr = if (is.null(pipe)) state$log else "2>&1",
    connections = unname(as.list(pipe["writer"])), poll_connection = FALSE, cleanup = FALSE, encoding = "UTF-8",
    # In the C locale the JVM would mangle names that are not ASCII.
    env = if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) replace(c(Sys.getenv()), "LC_ALL", "C.UTF-8")
  )
  state$replies <- if (is.null(pipe)) state$process$get_output_connection() else pipe$reader
  state$owner <- Sys.getpid()
}

java_arguments <- function() {
  folder <- system.file("java", package = "polymix", mustWork = TRUE)
  given <- Sys.getenv(c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "POLYMIX_OPTS"))
  c(
    paste0("@", file.path(folder, c("jvm.options", "bridge.options"))),
    # The JVM refuses two collectors.
    if (any(grepl("\\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC", given))) "-XX:-UseSerialGC",
    scan(text = given[["POLYMIX_OPTS"]], what = "", quiet = TRUE),
    "-p", file.path(folder, "lib"), "-m", "org.polymix.cli/org.polymix.cli.Main", "bridge"
  )
}

# processx's own pipes are sockets, which Java cannot open by a name.
reply_pipe <- function() {
  name <- tempfile(paste0("polymix-", Sys.getpid(), "-"))
  on.exit(unlink(name))
  reader <- processx::conn_create_fifo(name, read = TRUE, encoding = "UTF-8")
  list(reader = reader, writer = processx::conn_connect_fifo(name, write = TRUE, nonblocking = FALSE))
}

need_java <- function(found) {
  fail(
    "Polymix needs Java 17 or later, and ", found, ". Install a Java runtime, such as Temurin or Debian's ",
    "default-jre-headless, and put it on the PATH or set JAVA_HOME."
  )
}

last_words <- function() {
  lines <- if (file.exists(state$log)) readLines(state$log, warn = FALSE, skipNul = TRUE) else character()
  lines <- iconv(utils::tail(lines, 10), "UTF-8", "UTF-8", sub = "byte")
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

# Half a message would spoil all that follow, so an interrupt waits, and an error of R's own ends the process.
write_blocks <- function(blocks) {
  input <- state$process$get_input_connection()
  if (sum(as.double(lengths(blocks))) < 1e6) blocks <- list(unlist(blocks))
  suspendInterrupts(withCallingHandlers(
    for (block in blocks) if (!write_block(input, block)) break,
    error = function(e) polymix_stop()
  ))
}

# Tells whether the process took it all. If it has gone, its replies say why.
write_block <- function(input, block) {
  source <- rawConnection(block)
  on.exit(close(source))
  while (length(piece <- readBin(source, "raw", min(length(block), 65536))) > 0) {
    if (!tryCatch(write_piece(input, piece), error = function(e) FALSE)) return(FALSE)
  }
  TRUE
}

write_piece <- function(input, piece) {
  # A write never waits, and returns what did not fit.
  while (length(piece <- processx::conn_write(input, piece)) > 0) Sys.sleep(1e-4)
  TRUE
}

# Returns a function that waits for the next line. That comes in pieces, since R is slow to join megabytes of text.
line_reader <- function() {
  output <- state$replies
  parts <- character()
  function() {
    pieces <- character()
    while (length(parts) < 2) {
      pieces <- c(pieces, parts)
      # Not every system tells a poll that a named pipe was closed.
      processx::poll(list(output), 1000L)
      text <- processx::conn_read_chars(output)
      if (!nzchar(text) && !processx::conn_is_incomplete(output)) process_ended()
      parts <<- if (grepl("\n", text, fixed = TRUE)) strsplit(paste0(text, "\n"), "\n", fixed = TRUE)[[1]] else text
    }
    pieces <- c(pieces, parts[1])
    parts <<- parts[-1]
    pieces[nzchar(pieces)]
  }
}
