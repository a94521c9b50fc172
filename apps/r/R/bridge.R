# One command of the bridge, with its options, and its remarks as R's conditions.

polymix_run <- function(args, ..., tables = list()) {
  reply <- run(c(args, flags(list(...))), lapply(tables, function(table) as_table(without_blanks(table))))
  cat(reply$out)
  invisible(reply$out)
}

# Returns the result's message. A table that was refused after the fit costs only a warning.
run <- function(args, tables = list(), texts = list(), returns = character(), responses = list(), progress = NULL) {
  ensure_process()
  state$id <- id <- max(state$id, 0L) + 1L
  head <- list(
    protocol = 1L, id = id, args = I(args), folder = getwd(), returns = I(returns), documents = I("fit"),
    notation = "r", responses = lapply(responses, I),
    progress = progress %||% getOption("polymix.progress", interactive())
  )
  blocks <- encode_request(head, tables, texts)
  reply <- NULL
  on.exit(if (is.null(reply) && owns_process()) {
    write_blocks(encode_request(list(protocol = 1L, id = id, cancel = TRUE)))
  })
  write_blocks(blocks)
  reply <- await(id, function(text) with_row_names(text, tables))
  for (text in reply$warning) caution(text)
  if (reply$exit %in% 1:2) {
    if (is.null(reply$tables$effects)) fail(reply$error) else caution(reply$error)
  }
  reply
}

# Names a row as its data frame does.
with_row_names <- function(text, tables) {
  for (name in names(tables)) {
    places <- gregexpr(paste0("\\b\\Q", name, "\\E, row \\K[0-9]+"), text, perl = TRUE)
    regmatches(text, places) <- list(attr(tables[[name]], "rows")[as.integer(regmatches(text, places)[[1]])])
  }
  text
}

as_text <- function(x) if (is.numeric(x)) sprintf("%.15g", x) else as.character(x)

absolute <- function(path) file.path(normalizePath(dirname(path), mustWork = FALSE), basename(path))

`%||%` <- function(x, otherwise) if (is.null(x)) otherwise else x
