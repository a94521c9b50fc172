# The replies of the bridge to one request.

await <- function(id, reword) {
  next_line <- line_reader()
  remarks <- list()
  shown <- 0
  document <- paste0('{"id":', id, ',"type":"document","content":')
  repeat {
    pieces <- next_line()
    # Each piece has a character, so these hold the line's beginning.
    start <- paste(substr(utils::head(pieces, nchar(document)), 1, nchar(document)), collapse = "")
    if (startsWith(start, document)) {
      remarks$saved <- trimmed(pieces, nchar(document))
      next
    }
    # Other lines are what is left of commands that were interrupted.
    if (!any(startsWith(start, c(paste0('{"id":', id, ","), '{"id":0,"type":"error"')))) next
    reply <- jsonlite::parse_json(paste(pieces, collapse = ""))
    text <- if (reply$type == "progress") reply$text else ""
    if (shown + nchar(text) > 0) message("\r", strrep(" ", shown), "\r", text, appendLF = FALSE)
    shown <- nchar(text)
    if (reply$id == 0) last_error(reply$text)
    if (reply$type == "result") return(c(reply, remarks))
    if (reply$type == "note") message(reword(reply$text))
    if (reply$type %in% c("warning", "error")) remarks[[reply$type]] <- c(remarks[[reply$type]], reword(reply$text))
  }
}

# The process ends after an error that belongs to no request, such as data that do not fit in its memory.
last_error <- function(text) {
  polymix_stop()
  fail(text)
}

# Takes some characters off the start of a text that is in pieces, and one off its end.
trimmed <- function(pieces, count) {
  while (nchar(pieces[1]) <= count) pieces <- c(paste0(pieces[1], pieces[2]), pieces[-(1:2)])
  pieces[1] <- substr(pieces[1], count + 1, nchar(pieces[1]))
  last <- length(pieces)
  replace(pieces, last, substr(pieces[last], 1, nchar(pieces[last]) - 1))
}
