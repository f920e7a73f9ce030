#' Forecasts and counterfactuals
#'
#' Without `newdata` or `W`, the fitted values. With either, solves the model
#' forward, period by period, and returns the outcome for each row.
#'
#' The path starts from the observed outcome of the period before the first in
#' `newdata`, and later periods follow from the path, not from the observed
#' outcome. So to see what a change does, take the difference of two
#' predictions, with and without it.
#'
#' The rows of `newdata` replace the fit's own for those units and periods, and
#' the other units of the sample are solved along with them. Terms such as
#' `lag(x)` see the fit's data too, and `poly()`, `scale()` and factors keep the
#' fit's coding. A term that cannot keep it, such as `rank(x)`, gets a warning.
#'
#' A row takes its spell's effect, or its unit's latest, and past the sample the
#' last period's effect. There trends go on, and factors and the effects of
#' regions stay at their last values. The part of the error that z explains,
#' \eqn{\epsilon \delta}, is computed from the z given, and the rest is zero.
#' So a change to a regressor of z's equation, with z left as it was, also moves
#' \eqn{\epsilon}, which [endow_impacts()] holds fixed. Past the sample, a unit
#' with no row is taken as closed, with a warning.
#' Rows that the fit had but could not use stay at their observed outcome. A
#' unit with no effect, or a row with a missing value, gets `NA` and a message.
#'
#' @param object The result of [endow_fit()].
#' @param newdata A data frame with the index, the regressors and z, for periods
#'   of the sample or those that follow it. It needs no outcome.
#' @param W Other weights, for the periods of `newdata`. By default economic
#'   weights are built again from `newdata`, and supplied ones are the fit's.
#'   If the fit normalised its weights, a matrix given here is normalised in the
#'   same way, with a message. To use one as it is, give
#'   `spatial_weights(W, normalise = "none")`.
#' @param ... Must be empty: there are no standard errors or intervals.
#' @return A number for each row of `newdata`, on the scale of the left side of
#'   the formula.
#' @examples
#' fit <- endow_fit(diff(lny) ~ lns + lnngd, z = kc ~ lns + lnngd,
#'                  data = growth, index = c("isocode", "year"),
#'                  W = economic_weights(~ kc),
#'                  subset = year > 1960)
#' # Had Kenya saved a tenth more from 1991
#' actual <- subset(growth, year > 1990)
#' saving <- transform(actual, lns = lns + log(1.1) * (isocode == "KEN"))
#' change <- predict(fit, saving) - predict(fit, actual)
#' change[actual$isocode == "KEN"]
#' @importFrom stats predict
#' @export
predict.endow_fit <- function(object, newdata = NULL,
                              W = NULL, ...) { # nolint: object_name_linter.
  fit <- in_current_format(object)
  reject_prediction_options(list(...))
  newdata <- argument(newdata, "newdata", "subset(growth, year > 1990)")
  other <- argument(W, "W", examples[["W"]])
  if (is.null(newdata) && is.null(other)) {
    return(fitted(fit))
  }
  formulas <- fit$formulas
  if (!is.null(other)) {
    other <- as_weights(other)
    formulas["by"] <- list(other[["by"]])
    check_known_by(formulas$by, fit)
  }
  if (is.null(newdata)) {
    check_not_lost(fit$lost, fit)
    own <- as_data_frame(fit$columns)
    rows <- in_inputs(seq_len(nrow(own)), fit)
    return(in_data_rows(predict(fit, own[rows, ], W), fit$kept))
  }
  warn_if_unconverged(fit$converged)
  new <- with_made_up(new_columns(newdata), fit, newdata)
  scenario <- describe_scenario(fit, formulas, new)
  entries <- prefixed(scenario, "new")
  if (!is.null(other)) {
    weights <- c(describe_weights(other), scenario[names(scenario) == "by"])
    entries <- c(
      entries, prefixed(weights, "other"), as_given = isTRUE(other$as_given)
    )
  }
  # The core warns of terms that are made from the outcome's sources.
  outcome <- match(fit$inputs$outcome, fit$inputs$variables)
  fit$inputs[[paste0("sources.", outcome)]] <- outcome_variables(formulas)
  with_na(run_on_fit("predict", fit, entries)$values[seq_len(nrow(newdata))])
}

reject_prediction_options <- function(options) {
  harmless <- list(type = "response", se.fit = FALSE, interval = "none")
  for (i in seq_along(options)) {
    name <- c(names(options)[i], "")[1L]
    if (!isTRUE(options[[i]] %in% harmless[[name]])) {
      stop_endow(
        "predict() takes only newdata and W",
        if (nzchar(name)) paste0(", not ", quoted(name)), ". It gives the ",
        "outcome's path, with no standard errors: for those of a change's ",
        "effect, use endow_impacts()."
      )
    }
  }
}

# The period before the new rows must have these too.
check_known_by <- function(by, fit) {
  pieces <- if (!is.null(by)) listed_variables(by[[2L]], "W")
  labels <- with_accents(vapply(pieces, label_of, ""))
  unknown <- setdiff(labels, fit$inputs$variables)
  if (length(unknown) > 0L) {
    stop_endow(
      "W is built from ", first_few(unknown), ", which the fit does not hold. ",
      "Build it from the fit's own terms, or give the matrices."
    )
  }
}

new_columns <- function(newdata) {
  if (!is.data.frame(newdata) || nrow(newdata) == 0L) {
    stop_endow(
      "newdata must be a data frame with a row for each unit and period to ",
      "predict, not ",
      if (is.data.frame(newdata)) "an empty one" else show_value(newdata), "."
    )
  }
  data_columns(newdata)
}

# The model's columns in the new rows, and then in those of the fit's rows among
# them that they change, as through a lag.
describe_scenario <- function(fit, formulas, new) {
  fitted <- fitted_scope(fit)
  own <- own_columns(fit, scenario_roles(fit$formulas, changed_scope(fitted)))
  scope <- scenario_scope(fitted, new, formulas)
  roles <- without_repeats(scenario_roles(formulas, scope))
  warn_if_learnt_again(fitted$terms, scope)

  old <- scope$old_rows
  columns <- by_label(roles)
  moved <- lapply(intersect(names(own), names(columns)), function(label) {
    before <- own[[label]]$value[old]
    which(abs(columns[[label]]$value - before) > 1e-9 * abs(before))
  })
  moved <- unique(unlist(moved))
  if (length(moved) > 0L) {
    period <- row_positions(scope)$period
    span <- range(period[is.na(old)])
    moved <- moved[period[moved] >= span[1L] & period[moved] <= span[2L]]
  }
  sent <- replace(is.na(old), moved, scope$kept[moved])
  in_subset(c(scope$rows, describe_variables(roles)), sent)
}

# The new rows, then the fit's rows that they do not replace. `old_rows` says
# where each of the latter was.
scenario_scope <- function(fitted, new, formulas) {
  index <- fitted$index
  outcome <- outcome_variables(formulas)
  formulas$formula <- formulas$formula[-2L]
  used <- intersect(names(fitted$columns), formula_variables(formulas))
  # Only the outcome's past may come from the fit's data.
  current <- formula_variables(formulas, unlagged_variables)
  needed <- union(index, used[!used %in% outcome | used %in% current])
  if (!all(needed %in% names(new))) {
    stop_endow(
      "newdata lacks ", first_few(setdiff(needed, names(new))), ". It needs ",
      "the index, the regressors, z and the variables of W and of trends.",
      kind = "data"
    )
  }
  is_new <- rep(c(TRUE, FALSE), c(NROW(new[[1L]]), fitted$size))
  columns <- lapply(stats::setNames(nm = union(index, used)), function(name) {
    old <- fitted$columns[[name]]
    above <- new[[name]]
    if (all(is.na(above))) above <- in_rows(old, rep(NA_integer_, sum(is_new)))
    if (name %in% index) {
      stacked_index(above, old, name)
    } else {
      stacked(above, old, name)
    }
  })
  keys <- row_numbers(columns[[index[1L]]], columns[[index[2L]]])
  old_with_key <- rep(NA_integer_, length(keys))
  old_with_key[keys[!is_new]] <- seq_len(fitted$size)
  replaced <- old_with_key[keys[is_new]]
  for (name in setdiff(used, names(new))) {
    columns[[name]][is_new] <- columns[[name]][!is_new][replaced]
  }
  old <- which(tabulate(keys[is_new], length(keys))[keys[!is_new]] == 0L)
  rows <- c(which(is_new), sum(is_new) + old)
  scope <- scope_of(lapply(columns, in_rows, rows), index)
  scope$fitted <- fitted
  scope$replaced <- replaced
  scope$old_rows <- c(rep(NA, sum(is_new)), old)
  scope$kept <- rep(TRUE, scope$size)
  if (!is.null(fitted$kept)) scope$kept[-which(is_new)] <- fitted$kept[old]
  scope
}

# A number for each pair of unit and period.
row_numbers <- function(units, periods) {
  units <- unclass(units)
  periods <- unclass(periods)
  # Sorting is several times quicker than hashing so many.
  order <- order(units, periods, method = "radix")
  starts <- function(x) {
    differs <- x[-1L] != x[-length(x)]
    differs | is.na(differs)
  }
  numbers <- integer(length(order))
  numbers[order] <- cumsum(c(1L, starts(units[order]) | starts(periods[order])))
  numbers
}

# The variables on the left of the formula, less those that only scale it or are
# taken from it: gsp in log(gsp / emp), or in log(gsp) - log(emp).
outcome_variables <- function(formulas) {
  leading <- function(expression) {
    if (!is.call(expression)) {
      return(all.vars(expression))
    }
    parts <- lapply(as.list(expression)[-1L], leading)
    first <- head_of(expression) %in% c("/", "-") && length(parts[[1L]]) > 0L
    unique(unlist(if (first) parts[1L] else parts))
  }
  as.character(leading(formulas$formula[[2L]]))
}

unlagged_variables <- function(expression) {
  if (!is.call(expression)) {
    return(all.vars(expression))
  }
  if (function_name(expression) != "lag") {
    unlist(lapply(as.list(unclass(expression))[-1L], unlagged_variables))
  }
}

# Years may be numbers in one data frame, and a factor in the other.
stacked_index <- function(new, old, name) {
  plain <- function(x) plain_column(if (is.object(x)) simplify_index(x) else x)
  new <- plain(new)
  old <- plain(old)
  if (is_text(new) && !is_text(old)) {
    new <- utils::type.convert(as.character(new), as.is = TRUE)
    if (is_text(new)) old <- index_text(old)
  }
  stacked(new, old, name)
}

# One column of newdata above the same column of the fit's data.
stacked <- function(new, old, name) {
  labelled <- inherits(old, "haven_labelled") && inherits(new, "haven_labelled")
  above <- plain_column(new, labelled)
  below <- plain_column(old, labelled)
  if (is.logical(below) && all(above %in% c(0, 1, NA))) above <- above == 1
  if (is.factor(below)) {
    text <- c(index_text(above), as_utf8(below))
    levels <- union(as_utf8(levels(below)), sort(text))
    factor(text, levels, ordered = is.ordered(below))
  } else if (is.character(below)) {
    c(index_text(above), as_utf8(below))
  } else if (is_text(above)) {
    stop_text(above, paste(quoted(name), "(in newdata)"))
  } else if (!is_same_kind(above, below)) {
    stop_endow(
      quoted(name), " is not of the same kind in newdata as in the fit's ",
      "data. Convert it.",
      kind = "data"
    )
  } else if (is.matrix(below)) {
    rbind(above, below)
  } else {
    c(above, below)
  }
}

is_same_kind <- function(new, old) {
  NCOL(new) == NCOL(old) && inherits(new, "Date") == inherits(old, "Date") &&
    (is.logical(new) || !is.logical(old))
}
