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
    responses = lapply(responses, I), progress = progress %||% getOption("polymix.progress", interactive())
  )
  blocks <- encode_request(head, tables, texts)
  reply <- NULL
  on.exit(if (is.null(reply) && owns_process()) {
    write_blocks(encode_request(list(protocol = 1L, id = id, cancel = TRUE)))
  })
  write_blocks(blocks)
  reply <- await(id, function(text) in_r_terms(text, tables))
  for (text in reply$warning) caution(text)
  if (reply$exit %in% 1:2) {
    if (is.null(reply$tables$effects)) fail(reply$error) else caution(reply$error)
  }
  reply
}

# Names a row as its data frame does, and a flag as an argument.
in_r_terms <- function(text, tables) {
  for (name in names(tables)) {
    places <- gregexpr(paste0("\\b\\Q", name, "\\E, row \\K[0-9]+"), text, perl = TRUE)
    regmatches(text, places) <- list(attr(tables[[name]], "rows")[as.integer(regmatches(text, places)[[1]])])
  }
  places <- gregexpr("(?<![\\w-])--[a-z][a-z0-9-]*", text, perl = TRUE)
  regmatches(text, places) <- list(sprintf("`%s`", chartr("-", "_", substring(regmatches(text, places)[[1]], 3))))
  gsub("'(`\\w+`)'", "\\1", sub(" Run 'polymix [a-z]+ `help`' for the usage.", "", text))
}

# Turns arguments into flags: max_iterations = 5 is --max-iterations 5.
flags <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("Every further argument needs a name, such as method = \"ep\".")
  }
  as.character(unlist(Map(flag, chartr("._", "--", names(options)), options), use.names = FALSE))
}

flag <- function(name, value) {
  # Even an option that asks for nothing is sent, so that an unknown name is refused.
  if (length(value) == 0 || isTRUE(value) || isFALSE(value)) return(paste0("--", name, "=", tolower(unlist(value))))
  if (is.language(value)) value <- deparse1(if (inherits(value, "formula")) value[[length(value)]] else value)
  texts <- vapply(as.list(value), function(item) paste(as_text(item), collapse = ","), "")
  if (!is.null(names(value))) texts <- paste0(names(value), "=", texts)
  c(rbind(paste0("--", name), texts))
}

as_text <- function(x) if (is.numeric(x)) sprintf("%.15g", x) else as.character(x)

absolute <- function(path) file.path(normalizePath(dirname(path), mustWork = FALSE), basename(path))

`%||%` <- function(x, otherwise) if (is.null(x)) otherwise else x
