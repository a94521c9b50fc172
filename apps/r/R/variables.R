# Finds the variables of a formula, so that R evaluates them. Polymix gets the formula with a name for each.

new_scope <- function(data, env, tables, plugins) {
  list2env(list(data = data, env = env, tables = tables, plugins = plugins, variables = list(), roles = list()))
}

# The roles are "fixed", "slope", "group", "member" (which may be missing), "offset" and "other".
variable <- function(expr, scope, role) {
  name <- name_of(expr)
  scope$variables[[name]] <- expr
  scope$roles[[role]] <- union(scope$roles[[role]], name)
  as.name(name)
}

operator <- function(expr) if (is.call(expr) && is.name(expr[[1]])) as.character(expr[[1]]) else ""

is_bar <- function(expr) operator(expr) %in% c("|", "||")

is_random <- function(expr) is_bar(expr) || (is.call(expr) && length(expr) > 1 && is_bar(expr[[2]]) && is_block(expr))

# A bar inside I() or ifelse() is a logical one.
is_block <- function(expr) !operator(expr) %in% c("I", "ifelse", "as.numeric", "as.integer", "factor", "as.factor")

map_arguments <- function(call, f, ...) as.call(c(call[[1]], lapply(as.list(call)[-1], f, ...)))

translate_terms <- function(expr, scope, role = "fixed") {
  name <- operator(expr)
  if (is.numeric(expr)) {
    expr
  } else if (name %in% c("+", "-", "*", ":", "/", "%in%", "(", "^")) {
    map_arguments(expr, translate_terms, scope, role)
  } else if (is_bar(expr)) {
    translate_bar(expr, scope)
  } else if (is_random(expr)) {
    as.call(c(expr[[1]], translate_bar(expr[[2]], scope), lapply(as.list(expr)[-(1:2)], translate_argument, scope)))
  } else if (name == "offset") {
    call("offset", variable(expr, scope, "offset"))
  } else {
    variable(expr, scope, role)
  }
}

# The middle of (x | id | g) is a label.
translate_bar <- function(bar, scope) {
  at <- if (is_bar(bar[[2]])) c(2, 2) else 2
  bar[[at]] <- translate_terms(bar[[at]], scope, "slope")
  bar[[3]] <- translate_grouping(bar[[3]], scope)
  bar
}

translate_grouping <- function(expr, scope) {
  name <- operator(expr)
  if (name %in% c("+", "-", ":", "/", "(")) {
    map_arguments(expr, translate_grouping, scope)
  } else if (name == "mm") {
    map_arguments(expr, translate_argument, scope, "member")
  } else if (nzchar(name) && name %in% relations(scope$plugins)) {
    map_arguments(expr, translate_argument, scope)
  } else {
    variable(expr, scope, "group")
  }
}

# An argument of a structure or a relation is a further table, a setting or a variable.
translate_argument <- function(expr, scope, role = "group") {
  if (is.name(expr) && as.character(expr) %in% scope$tables) return(expr)
  if (operator(expr) %in% c("cbind", ":")) return(map_arguments(expr, translate_argument, scope, role))
  value <- eval(expr, scope$data, scope$env)
  if (is.data.frame(value) || is.matrix(value) || inherits(value, "Matrix")) {
    scope$found[[deparse1(expr)]] <- value
    return(as.name(deparse1(expr)))
  }
  if (length(value) == 1) as.vector(value, if (is.numeric(value)) "double" else "any") else variable(expr, scope, role)
}

relations <- function(plugins) {
  found <- jsonlite::parse_json(run(c("plugins", "--json", flags(list(plugins = plugins))))$out)$plugins
  texts_of(found, "name")[texts_of(found, "kind") == "relation"]
}

# A residual structure needs no bar: diag(sex) has a variance for each sex, and no unit.
translate_residual <- function(expr, scope) {
  if (!is.call(expr) || is_random(expr)) return(translate_terms(expr, scope))
  map_arguments(expr, translate_argument, scope)
}

without_dot <- function(formula, data) {
  if (!"." %in% all.vars(formula[[3]])) return(formula)
  others <- lapply(setdiff(names(data), all.vars(formula[[2]])), as.name)
  formula[[3]] <- do.call(substitute, list(formula[[3]], list(. = call("(", sum_of(others)))))
  formula
}

without_bars <- function(expr) {
  if (is_random(expr)) return(NULL)
  if (!operator(expr) %in% c("+", "-", "(")) return(expr)
  kept <- lapply(as.list(expr)[-1], without_bars)
  absent <- vapply(kept, is.null, NA)
  if (all(absent)) return(NULL)
  if (!any(absent)) return(as.call(c(expr[[1]], kept)))
  if (absent[1] && operator(expr) == "-") call("-", kept[[2]]) else kept[!absent][[1]]
}

bars_of <- function(expr) {
  if (is_random(expr)) return(list(if (is_bar(expr)) call("(", expr) else expr))
  if (operator(expr) %in% c("+", "-", "(")) do.call(c, lapply(as.list(expr)[-1], bars_of))
}

sum_of <- function(terms) Reduce(function(left, right) call("+", left, right), terms) %||% 1
