# Runs the whole replication, and then writes its tables into the manual.
# `make replicate` installs the package and calls this.
run <- source("vignettes/replication/options.R")$value
started <- Sys.time()

run_scripts <- function(...) {
  for (name in c(...)) {
    message("Running ", name, ".R")
    source(paste0("vignettes/replication/", name, ".R"), local = new.env())
  }
}

# This makes one small call at a time, which leaves cores idle, so it runs in a
# process of its own beside the rest.
command <- c(
  file.path(R.home("bin"), "Rscript"), "vignettes/replication/coverage.R",
  commandArgs(trailingOnly = TRUE)
)
other <- pipe(paste(shQuote(command), collapse = " "), "r")
run_scripts(
  "statistics", "application", "rates", "figures", "recheck", "believe"
)
writeLines(readLines(other))
if (close(other) != 0L) stop("coverage.R failed.")
run_scripts("timing")

seconds <- round(as.numeric(Sys.time() - started, units = "secs"))
run$write(name = "run", data.frame(
  seconds, reps = run$reps, seed = run$seed,
  machine = source("tools/page.R")$value$machine()
))
run_scripts("page")
message("Done in ", seconds, " seconds: see ", run$path(""))
