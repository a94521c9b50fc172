# The labels under which a factor's levels are sent. To Polymix an empty label is a missing cell, and none is NA.

spelt <- function(levels) replace(replace(levels, is.na(levels), "NA"), !nzchar(levels), "(blank)")

# Where two levels are spelt alike, the one that the user spelt so keeps its label.
distinct_labels <- function(levels) {
  first <- order(is.na(levels) | !nzchar(levels))
  replace(levels, first, make.unique(spelt(levels[first])))
}

# Returns the levels of those columns that a model frame cannot send as it holds them. A level with no rows still has
# its place in a sequence of visits, and a blank or missing level must not merge with one that is spelt as it would be.
declared_levels <- function(frame) {
  Filter(length, lapply(frame, function(x) {
    if (!is.factor(x) && !is.character(x)) return(NULL)
    levels <- if (is.factor(x)) levels(x) else unique(x[!is.na(x)])
    unused <- is.factor(x) && any(tabulate(x, length(levels)) == 0)
    if (unused || any(spelt(levels) %in% c("NA", "(blank)"))) levels(as.factor(x))
  }))
}

# Gives a column the declared levels and then any others, each under a label of its own.
relabelled <- function(x, declared) {
  x <- as.factor(x)
  others <- setdiff(levels(x), declared)
  at <- match(levels(x), c(declared, others))
  labels <- make.unique(c(distinct_labels(declared), distinct_labels(others)))
  weights <- attr(x, "contrasts")
  if (is.matrix(weights)) {
    weights <- weights[match(seq_along(labels), at), , drop = FALSE]
    weights[is.na(weights)] <- 0
  }
  structure(at[x], levels = labels, class = class(x), contrasts = weights)
}

# Gives a column the levels of the fitted one, under their labels.
as_fitted <- function(x, fitted, declared, name) {
  declared <- declared %||% levels(fitted)
  labels <- distinct_labels(declared)[match(levels(fitted), declared)]
  x <- relabelled(x, declared)
  unknown <- setdiff(as.character(x), c(labels, NA))
  if (length(unknown) > 0) fail("The level '", unknown[1], "' of '", name, "' was not fitted.")
  factor(as.character(x), labels)
}

# As in lme4 and glmmTMB, the rows in a level NA of a grouping factor stay, and belong to no group.
# Returns such columns.
with_missing_level <- function(frame, roles) {
  names <- Filter(function(name) anyNA(levels(frame[[name]])), setdiff(roles$group, c(roles$fixed, roles$slope)))
  for (name in names) {
    caution("The rows in the level NA of '", name, "' have no effect of that grouping. To make them a group, give the ",
            "level a label.")
  }
  names
}

# Outside a model frame an empty text is a missing cell, as it is in a file: an unknown parent, or no teacher.
without_blanks <- function(table) {
  if (!is.data.frame(table)) return(table)
  table[] <- lapply(table, blank_as_missing)
  table
}

blank_as_missing <- function(x) {
  if (is.factor(x)) levels(x)[!nzchar(levels(x))] <- NA
  if (is.character(x)) x[!nzchar(x)] <- NA
  x
}
