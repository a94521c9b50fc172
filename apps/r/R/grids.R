# What Polymix's own marginal means need to know of a variable that R evaluated, such as log(dose): the columns that it
# is made from, and its values wherever the means can hold those.

with_grids <- function(table, part, options) {
  # The command line can give the means of a fit that is saved to a file.
  if (length(c(options[["means"]], options[["save"]])) == 0 || length(part$inputs) == 0) return(table)
  learnt <- Filter(is.call, variables_of(part, "predvars")[unique(c(part$roles$fixed, part$roles$offset))])
  learnt$`(offset)` <- part$offset
  held <- flag("at", options[["at"]])
  # A variable that the request names is a predictor in its own right.
  request <- gsub("[` ]", "", paste(c(flag("means", options[["means"]]), held), collapse = "|"))
  learnt <- learnt[!vapply(gsub("[` ]", "", names(learnt)), grepl, NA, x = request, fixed = TRUE)]
  inputs <- lapply(learnt, function(expr) intersect(all.vars(expr), names(part$inputs)))
  names <- texts_of(table, "name")
  for (name in names(Filter(length, inputs))) {
    points <- lapply(setNames(nm = inputs[[name]]), grid_values, part, inputs, held)
    grid <- tabulated(part, name, learnt[[name]], expand.grid(points, stringsAsFactors = FALSE))
    if (!is.null(grid)) table[[match(name, names)]][c("inputs", "grid")] <- list(I(inputs[[name]]), as_table(grid))
  }
  further <- as_table(part$inputs[setdiff(unlist(inputs), names)])
  structure(c(table, further), rows = attr(table, "rows"))
}

# As for emmeans, numbers keep their values if there are only two, or if a variable has a level for each.
grid_values <- function(input, part, inputs, held) {
  x <- part$inputs[[input]][(part$frame$`(weights)` %||% 1) > 0]
  x <- x[!is.na(x)]
  if (is.factor(x) || is.character(x) || is.logical(x)) return(unique(x))
  made <- names(Filter(function(names) input %in% names, inputs))
  most <- max(2, vapply(part$frame[made], nlevels, 0))
  given <- sub(".*=", "", held[trimws(sub("=[^=]*$", "", held)) == input])
  values <- unique(as.double(x))
  if (length(values) > most) values <- mean(as.double(x)[is.finite(x)])
  values <- c(values, suppressWarnings(as.double(unlist(strsplit(given, ",", fixed = TRUE)))))
  structure(unique(values[!is.na(values)]), class = oldClass(x))
}

# The points are evaluated after the fitted rows, which shows whether a row's value depends on the others.
tabulated <- function(part, name, expr, points) {
  fitted <- part$frame[[name]]
  own <- seq_len(NROW(fitted))
  plain <- function(x) if (is.numeric(x)) as.vector(x) else as.character(x)
  rows <- tryCatch(error = function(e) NULL, {
    both <- list2DF(Map(c, part$inputs[names(points)], points))
    suppressWarnings(evaluate_variables(setNames(list(expr), name), both, environment(part$formula)))[name]
  })
  if (is.null(rows) || !isTRUE(all.equal(plain(rows[own, ]), plain(fitted)))) {
    caution("R cannot evaluate '", name, "' at other values of ", toString(names(points)), ", so the means take it as",
            " a predictor of its own.")
    return(NULL)
  }
  points[[name]] <- rows[-own, ]
  points
}
