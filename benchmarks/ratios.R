# Times whole R calls of endow beside its peers, on the same data in the same
# run. Each part prints its tables and writes them into the manual.
#   Rscript benchmarks/ratios.R [PART ...]
# Every measurement runs in a new R session.

page <- source("tools/page.R")$value
manual <- "vignettes/speed-and-limits.md"
periods <- 20L

load_scenarios <- function() {
  source("benchmarks/scenarios.R")
  source("benchmarks/hard.R")
}

in_new_session <- function(what, ...) {
  callr::r(
    function(load, what, arguments) {
      load()
      do.call(what, arguments)
    },
    list(load_scenarios, what, list(...))
  )
}

publish <- function(name, lines, file = manual) {
  writeLines(c("", lines))
  page$write(stats::setNames(list(lines), name), file, file)
}

count <- function(x) formatC(x, format = "d", big.mark = ",")

figure <- function(x, suffix = "") {
  text <- formatC(signif(x, 2L), format = "fg", digits = 2L, flag = "#")
  ifelse(is.na(x), "not run", paste0(sub("[.]$", "", text), suffix))
}

# One column from each row's result.
pick <- function(results, name) vapply(results, `[`, 0, name)

calls <- c(
  "`conditional = FALSE`" = "cheap", "all three tests" = "all",
  "`endow_fit`" = "fit"
)

ratios <- function(seconds, columns = calls) {
  plm <- pick(seconds, "plm")
  c(
    list(plm = figure(plm, " s")),
    lapply(columns, function(call) figure(pick(seconds, call) / plm, "×"))
  )
}

grids <- function() {
  rows <- expand.grid(lambda = c(0, 0.3), n = c(196L, 10000L, 99856L))
  seconds <- Map(in_new_session, "time_grid", rows$n, periods, rows$lambda)
  publish("grids", page$markdown(
    list(units = count(rows$n), "λ" = rows$lambda),
    ratios(seconds, c(calls, "`lagsarlm`" = "lagsarlm"))
  ))
  largest <- seconds[[nrow(rows)]]
  share <- function(call) figure(100 * largest[[call]] / largest[["plm"]], "%")
  publish("speed", file = "README.md", page$paragraph(
    "On a grid of 100,000 units and ", periods, " periods, all three tests ",
    "take ", share("all"), " of the time of one `plm` regression, and the fit ",
    share("fit"), "."
  ))
}

others <- function() {
  rows <- data.frame(
    what = paste0(
      "time_",
      c("nearest", "listw", "shuffled", "shuffled", "counties", "all_pairs")
    ),
    label = c(
      "6 nearest neighbours", "a `listw` for each period",
      "a grid, with units and rows in random order", "the same",
      "the counties of spData's `elect80`", "all pairs"
    ),
    n = c(10000L, 10000L, 10000L, 99856L, 3107L, 3000L)
  )
  seconds <- Map(in_new_session, rows$what, rows$n, periods)
  publish("others", page$markdown(
    list(weights = rows$label, units = count(rows$n)), ratios(seconds)
  ))
}

small <- function() {
  replicate_at <- function(lambda) {
    seconds <- in_new_session("time_replicate", 196L, periods, lambda)
    figure(seconds[["replicate"]] / seconds[["plm"]], "×")
  }
  first <- stats::median(replicate(5L, in_new_session("time_first_call")))
  publish("small", page$paragraph(
    "One Monte Carlo replicate of 196 units, on one thread, takes ",
    replicate_at(0), " plm's time at λ = 0 and ", replicate_at(0.3),
    " at λ = 0.3. In a new R session, loading the package, starting Java and ",
    "testing the growth panel take ", figure(first, " s"), " together."
  ))
}

# The limit is a multiple of plm's time. Exact traces would take too long on the
# largest cases, so accuracy is measured on `checked` units.
hard_cases <- utils::read.table(header = TRUE, sep = "|", text = "
case|n|checked|limit|label
dense|501|501|5|one dense inverse-distance W, 40 periods
network|1500|1500|1|a random directed network, 8 links each, as a fixed W
network_links|1500|600|1|the same, as the links of economic weights
strong|10000|1600|0.6|a grid at λ = 0.9
all_pairs|2000|600|12|economic weights on all pairs
dummies|400|400|1|a grid with 400 region-by-year dummies
unbalanced_test|10000|1600|0.4|an unbalanced grid: the test
unbalanced_fit|10000|1600|0.4|the same: the default fit
unbalanced_moments|10000|1600|1.5|the same: the moments estimator
")

hard <- function() {
  seconds <- Map(
    in_new_session, "time_hard", hard_cases$case, hard_cases$n, periods
  )
  publish("hard", page$markdown(
    list(case = hard_cases$label, units = count(hard_cases$n)),
    ratios(seconds, c(endow = "endow")),
    list(limit = paste0(hard_cases$limit, "×"))
  ))
}

accuracy <- function() {
  distances <- unlist(Map(
    in_new_session, "distance_from_exact", hard_cases$case, hard_cases$checked,
    periods
  ))
  publish("accuracy", page$markdown(list(
    case = hard_cases$label, units = count(hard_cases$checked),
    "largest distance, in standard errors" = ifelse(
      distances == 0, "none", page$fixed(distances, 4L)
    )
  )))
}

# By bisection, to within a tenth.
smallest_heap <- function(file, call, n) {
  low <- n / 800
  high <- most <- n / 90
  while (high > 1.1 * low) {
    middle <- round(sqrt(low * high))
    fits <- in_new_session("fits_in_heap", file, call, middle)
    if (fits) high <- middle else low <- middle
  }
  if (high < most) high else NA
}

scaled <- c(calls[-1L], "`method = \"moments\"`" = "moments")

costs <- function(n, panel) {
  file <- tempfile(fileext = ".rds")
  on.exit(unlink(file))
  in_new_session("save_panel", panel, n, periods, file)
  cbind(
    roomy = in_new_session("time_in_heap", file, 1024L)[scaled],
    tight = in_new_session("time_in_heap", file, 512L)[scaled],
    heap = vapply(scaled, smallest_heap, 0, file = file, n = n)
  )
}

scaling <- function() {
  panels <- c(balanced = "grid_panel", unbalanced = "unbalanced_panel")
  at <- function(n) do.call(rbind, lapply(panels, costs, n = n))
  from <- at(10000L)
  to <- at(99856L)
  growth <- function(cost, show, unit) {
    paste0(
      show(from[, cost]), " to ", show(to[, cost]), unit, " (",
      figure(to[, cost] / from[, cost], "×"), ")"
    )
  }
  publish("scaling", page$markdown(list(
    panel = rep(names(panels), each = length(scaled)), call = names(scaled),
    "time in 1 GB" = growth("roomy", figure, " s"),
    "time in 512 MB" = growth("tight", figure, " s"),
    "smallest heap" = growth("heap", count, " MB")
  )))
}

# A session repeats the call, and gets a SIGINT at each of these shares of the
# time that the call takes.
longest_wait <- function(job, shares = c(0.2, 0.4, 0.6, 0.8, 0.95)) {
  session <- callr::r_session$new()
  on.exit(session$close())
  session$run(load_scenarios)
  seconds <- session$run(
    function(...) do.call("prepare_job", list(...)), list(job)
  )
  max(vapply(pmax(0.1, shares * seconds), function(pause) {
    session$call(function() do.call("repeat_until_interrupted", list()))
    Sys.sleep(pause)
    sent <- Sys.time()
    session$interrupt()
    stopifnot(session$poll_process(120000L) == "ready")
    reply <- session$read()
    if (!is.null(reply$error)) stop(reply$error)
    as.numeric(reply$result - sent, units = "secs")
  }, 0))
}

interrupts <- function() {
  jobs <- c(
    exact = "exact traces of a dense W, 700 units",
    all_pairs = "economic weights on all pairs, 2,000 units",
    moments = "the moments estimator, 40,000 units",
    dummies = "1,000 dummies, 1,024 units",
    stability = "the stability check of a non-symmetric W, 500 units"
  )
  waits <- vapply(names(jobs), longest_wait, 0)
  publish("interrupts", page$markdown(
    list(job = jobs, "longest wait" = figure(waits, " s"))
  ))
}

describe_machine <- function() {
  publish("machine", page$paragraph(
    "The machine had ", page$machine(), ", and plm ",
    utils::packageDescription("plm")$Version, "."
  ))
}

parts <- list(
  grids = grids, others = others, small = small, hard = hard,
  accuracy = accuracy, scaling = scaling, interrupts = interrupts
)
chosen <- commandArgs(trailingOnly = TRUE)
if (length(chosen) == 0L) chosen <- names(parts)
for (part in chosen) {
  run <- parts[[match.arg(part, names(parts))]]
  message("The part ", part, " took ", round(system.time(run())[[3L]]), " s.")
}
describe_machine()
