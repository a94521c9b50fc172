# The form of messages: a line of JSON, with columns and matrices in binary blocks.

# Returns a data frame's columns as the bridge takes them. `expressions` are the names that need no backquotes.
as_table <- function(frame, expressions = character()) {
  if (inherits(frame, "Matrix")) frame <- as.matrix(frame)
  if (is.matrix(frame)) frame <- data.frame(` ` = rownames(frame) %||% colnames(frame), frame, check.names = FALSE)
  if (!is.data.frame(frame)) fail("A table must be a data frame, or a matrix with names.")
  columns <- unlist(unname(Map(as_columns, frame, names(frame), names(frame) %in% expressions)), recursive = FALSE)
  columns <- as.list(columns)
  structure(columns[!duplicated(vapply(columns, `[[`, "", "name"))], rows = attr(frame, "row.names"))
}

as_columns <- function(x, name, expression) {
  if (NCOL(x) > 1) {
    parts <- attr(x, "parts") %||% paste0(name, colnames(x) %||% seq_len(ncol(x)))
    whole <- list(name = name, cells = rowSums(x), columns = I(parts))
    return(c(list(whole), lapply(seq_along(parts), function(j) {
      list(name = parts[j], expression = !is.null(attr(x, "parts")), cells = as.double(x[, j]))
    })))
  }
  if (is.list(x) && !inherits(x, "POSIXlt")) return(list())
  if (is.logical(x)) x <- factor(x, c(FALSE, TRUE))
  if (is.character(x)) x <- factor(x)
  column <- list(name = name, expression = expression, cells = if (is.factor(x)) as.integer(x) else as.double(x))
  if (is.factor(x)) {
    column <- c(column, list(labels = I(spelt(as.character(levels(x)))), factor = TRUE, ordered = is.ordered(x)))
    if (is.matrix(attr(x, "contrasts"))) column$weights <- attr(x, "contrasts")
  }
  list(column)
}

# Returns the bytes of a request, in pieces.
encode_request <- function(head, tables = list(), texts = list()) {
  blocks <- list()
  add <- function(x) {
    blocks[[length(blocks) + 1]] <<- if (is.raw(x)) x else writeBin(x, raw(), endian = "little")
    length(blocks) - 1L
  }
  describe <- function(column) {
    weights <- column$weights
    contrasts <- if (!is.null(weights)) {
      list(contrasts = list(names = I(colnames(weights) %||% as.character(seq_len(ncol(weights)))),
                            block = add(as.double(weights))))
    }
    if (!is.null(column$grid)) column$grid <- lapply(column$grid, describe)
    c(column[setdiff(names(column), c("cells", "weights"))], list(block = add(column$cells)), contrasts)
  }
  if (length(tables) > 0) head$tables <- lapply(tables, function(table) lapply(table, describe))
  if (length(texts) > 0) head$texts <- lapply(texts, function(text) add(unlist(lapply(enc2utf8(text), charToRaw))))
  head$blocks <- I(lengths(blocks))
  c(list(charToRaw(paste0(to_json(head), "\n"))), blocks)
}

# jsonlite's writer would take longer than a small fit. A vector in I() is an array.
to_json <- function(x) {
  if (!is.null(names(x))) {
    return(paste0("{", paste0(json_text(names(x)), ":", vapply(x, to_json, ""), collapse = ","), "}"))
  }
  items <- if (is.list(x)) vapply(x, to_json, "") else if (is.character(x)) json_text(x) else tolower(x)
  if (is.list(x) || inherits(x, "AsIs")) paste0("[", paste(items, collapse = ","), "]") else items
}

# The C locale has no encoding, so its texts are taken as UTF-8 if they can be.
utf8 <- function(x) {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX") && length(x) > 0) {
    Encoding(x) <- ifelse(Encoding(x) == "unknown" & validUTF8(x), "UTF-8", Encoding(x))
  }
  enc2utf8(x)
}

json_text <- function(x) {
  x <- utf8(unclass(x))
  awkward <- grepl('["\\\\[:cntrl:]]', x, useBytes = TRUE)
  texts <- sprintf('"%s"', x)
  texts[awkward] <- vapply(x[awkward], function(text) as.character(jsonlite::toJSON(text, auto_unbox = TRUE)), "")
  texts
}

decode_table <- function(columns) {
  list2DF(setNames(lapply(columns, function(column) {
    bytes <- jsonlite::base64_dec(column$cells)
    if (is.null(column$labels)) {
      numbers <- readBin(bytes, "double", length(bytes) / 8, endian = "little")
      replace(numbers, is.nan(numbers), NA)
    } else {
      c(NA_character_, unlist(column$labels))[readBin(bytes, "integer", length(bytes) / 4, endian = "little") + 1]
    }
  }), texts_of(columns, "name")))
}

# One field of each of a list of JSON objects.
texts_of <- function(rows, key) vapply(rows, `[[`, "", key)

numbers_of <- function(rows, key) vapply(rows, function(row) as.double(row[[key]] %||% NA), 0)

as_numbers <- function(items) vapply(items, function(item) as.double(item %||% NA), 0)

as_square <- function(rows, names) {
  matrix(as_numbers(unlist(rows, recursive = FALSE)), length(names), length(names), dimnames = list(names, names))
}
