# What benchmarks/ratios.R measures on ordinary weights, and how. Each function
# runs in a session of its own.

seconds_for <- function(call) {
  start <- Sys.time()
  call()
  as.numeric(Sys.time() - start, units = "secs")
}

take_turns <- function(calls, rounds, seconds) {
  turns <- NULL
  while (NROW(turns) < rounds || sum(turns) < seconds) {
    turns <- rbind(turns, vapply(calls, seconds_for, 0))
  }
  turns
}

# The calls take turns, so that a slow spell of the machine falls on all alike.
# endow's first turns warm up the JVM and are not counted.
median_seconds <- function(calls, rounds = 3L) {
  take_turns(calls[names(calls) != "plm"], 1L, 4)
  apply(take_turns(calls, rounds, 4), 2L, stats::median)
}

# plm turns on its fast mode, which uses the collapse package, when attached.
plm_call <- function(data, formula = y ~ x1) {
  suppressPackageStartupMessages(library("plm"))
  stopifnot(isTRUE(getOption("plm.fast")))
  function() {
    plm::plm(formula, data, index = c("id", "time"), effect = "twoways")
  }
}

endow_call <- function(what, data, weights = economic(data), formula = y ~ x1,
                       ...) {
  force(weights)
  options <- list(...)
  run <- function(...) {
    suppressMessages(suppressWarnings(
      what(formula, z = z ~ x2, data = data, index = c("id", "time"),
           W = weights, ...)
    ))
  }
  function(...) do.call(run, c(options, list(...)))
}

endow_calls <- function(data, weights = economic(data)) {
  list(
    cheap = endow_call(endow::endow_test, data, weights, conditional = FALSE),
    all = endow_call(endow::endow_test, data, weights),
    fit = endow_call(endow::endow_fit, data, weights)
  )
}

beside_plm <- function(data, weights = economic(data)) {
  median_seconds(c(list(plm = plm_call(data)), endow_calls(data, weights)))
}

economic <- function(data, links = attr(data, "links")) {
  endow::economic_weights(~ z, links = links)
}

grid_panel <- function(n, periods, lambda, ...) {
  endow::endow_simulate(n, periods, lambda = lambda, seed = 1L, ...)
}

unbalanced_panel <- function(n, periods, lambda) {
  grid_panel(n, periods, lambda, opening = 0.2, closing = 0.1, unseen = 0.02)
}

linked_panel <- function(links, periods, ...) {
  endow::endow_simulate(periods = periods, lambda = 0.3, links = links,
                        seed = 1L, ...)
}

# y is drawn on the very weights that are tested, so that lambda is 0.3.
all_pairs_panel <- function(n, periods) {
  callr::r(function(n, periods) {
    options(java.parameters = "-Xmx3g")
    data <- endow::endow_simulate(periods = periods, lambda = 0.3,
                                  links = 1 - diag(n), seed = 1L)
    structure(data, links = NULL)
  }, list(n, periods))
}

queen <- function(n) {
  structure(spdep::cell2nb(sqrt(n), sqrt(n), "queen"), region.id = seq_len(n))
}

inverse_distances <- function(neighbours, z) {
  lapply(seq_along(z), function(i) 1 / abs(z[i] - z[neighbours[[i]]]))
}

time_grid <- function(n, periods, lambda) {
  data <- grid_panel(n, periods, lambda)
  seconds <- beside_plm(data)
  if (n <= 10000L && lambda > 0) {
    seconds[["lagsarlm"]] <- time_lagsarlm(data, n, periods)
  }
  seconds
}

# The exogenous static fit alone, on stacked periods that are already demeaned
# and a block-diagonal W that is already built.
time_lagsarlm <- function(data, n, periods) {
  data <- data[data$time > 0L, ]
  data <- data[order(data$time, data$id), ]
  for (name in c("y", "x1")) {
    x <- data[[name]] - stats::ave(data[[name]], data$id)
    data[[name]] <- x - stats::ave(x, data$time)
  }
  one <- queen(n)
  shifted <- lapply(seq_len(periods) - 1L, function(t) lapply(one, `+`, t * n))
  stacked <- structure(
    unlist(shifted, recursive = FALSE),
    class = "nb", region.id = seq_len(n * periods), sym = TRUE
  )
  listw <- spdep::nb2listw(stacked, inverse_distances(stacked, data$z))
  fit <- function() {
    spatialreg::lagsarlm(y ~ x1, data, listw, method = "Matrix")
  }
  loadNamespace("spatialreg")
  stats::median(replicate(if (n < 1000L) 5L else 1L, seconds_for(fit)))
}

time_nearest <- function(n, periods) {
  set.seed(1L)
  points <- matrix(stats::runif(2L * n), n)
  nearest <- spdep::knn2nb(spdep::knearneigh(points, 6L))
  beside_plm(linked_panel(nearest, periods))
}

time_listw <- function(n, periods) {
  data <- grid_panel(n, periods, 0.3)
  neighbours <- queen(n)
  weights <- lapply(split(data, data$time), function(period) {
    z <- period$z[order(period$id)]
    spdep::nb2listw(neighbours, inverse_distances(neighbours, z))
  })
  beside_plm(data, weights)
}

time_shuffled <- function(n, periods) {
  data <- grid_panel(n, periods, 0.3)
  links <- attr(data, "links")
  set.seed(1L)
  new_id <- sample(n)
  data$id <- new_id[data$id]
  links <- links[order(new_id), order(new_id)]
  dimnames(links) <- list(seq_len(n), seq_len(n))
  data <- data[sample(nrow(data)), ]
  beside_plm(data, economic(data, links))
}

time_counties <- function(n, periods) {
  loaded <- new.env()
  utils::data("elect80", package = "spData", envir = loaded)
  stopifnot(length(loaded$e80_queen) == n)
  beside_plm(linked_panel(loaded$e80_queen, periods))
}

time_all_pairs <- function(n, periods) {
  beside_plm(all_pairs_panel(n, periods))
}

time_replicate <- function(n, periods, lambda) {
  options(endow.threads = 1L)
  design <- data.frame(n = n, periods = periods, lambda = lambda)
  calls <- list(
    plm = plm_call(grid_panel(n, periods, lambda)),
    replicate = function() endow::endow_montecarlo(design, 200L, seed = 1L)
  )
  median_seconds(calls) / c(1, 200)
}

time_first_call <- function() {
  seconds_for(function() {
    endow::endow_test(
      lny ~ lns + lnngd, z = kc ~ lns + lnngd, data = endow::growth,
      index = c("isocode", "year"), W = endow::economic_weights(~ kc),
      durbin = TRUE
    )
  })
}

scaled_calls <- function(data) {
  moments <- endow_call(endow::endow_fit, data, method = "moments")
  c(endow_calls(data)[c("all", "fit")], moments = moments)
}

save_panel <- function(panel, n, periods, file) {
  saveRDS(get(panel)(n, periods, 0.3), file, compress = FALSE)
}

calls_in_heap <- function(file, megabytes) {
  options(java.parameters = paste0("-Xmx", megabytes, "m"))
  scaled_calls(readRDS(file))
}

time_in_heap <- function(file, megabytes) {
  median_seconds(calls_in_heap(file, megabytes))
}

fits_in_heap <- function(file, call, megabytes) {
  tryCatch(
    is.list(calls_in_heap(file, megabytes)[[call]]()),
    endow_error = function(error) {
      if (error$kind != "memory") stop(error)
      FALSE
    }
  )
}
