# Starts Java, or joins the JVM that is running, and loads the jars apart from its other classes.
# rJava is loaded only here, so that a missing Java gets a sentence and a saved fit has its coef without one.

oldest_java <- 17
jvm <- new.env()

class_loader <- function() {
  if (is.null(jvm$loader)) {
    start_java()
    jvm$loader <- new_loader()
    jvm$owner <- Sys.getpid()
    jvm$heap <- rJava::.jcall(rJava::.jcall("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime"), "J", "maxMemory")
    jvm$lent <- 0
  }
  if (jvm$owner != Sys.getpid()) {
    stop("Java does not survive a fork; use parallel::makeCluster in place of mclapply", call. = FALSE)
  }
  jvm$loader
}

# A fit keeps its data in Java, where R's collector does not count them, so dropped fits could fill Java's heap.
make_room <- function(bytes) {
  jvm$lent <- jvm$lent + bytes
  if (jvm$lent > jvm$heap / 16) {
    gc()
    jvm$lent <- 0
  }
}

refuse_java <- function(finding) {
  stop("wmcen needs Java ", oldest_java, " or later, but ", finding,
       "; install it, and point JAVA_HOME at it or run 'R CMD javareconf'", call. = FALSE)
}

require_java <- function(version) {
  major <- as.integer(sub("^(1[.])?([0-9]+).*", "\\2", version))
  if (major < oldest_java) refuse_java(paste("found Java", major))
}

start_java <- function() {
  # An old JVM would end the process at our options, so they go only to one whose version is known.
  version <- version_on_disk()
  if (!is.null(version)) require_java(version)
  if (!suppressWarnings(requireNamespace("rJava", quietly = TRUE))) refuse_java("rJava can load none")
  ours <- if (!is.null(version)) grep("^-", readLines(java_files("jvm[.]options")), value = TRUE)
  # R frees dropped fits late, so a heap as tight as the command's would be collected every other fit.
  ours <- grep("MinHeapFreeRatio", ours, value = TRUE, invert = TRUE)
  # rJava's own default is a heap of 512 MB.
  theirs <- c(setdiff(getOption("java.parameters"), "-Xmx512m"), strsplit(Sys.getenv("WMCEN_OPTS"), " +")[[1]])
  # With -Xrs, Ctrl-C stays R's.
  rJava::.jinit(parameters = c("-Xrs", ours, theirs[nzchar(theirs)]), silent = TRUE)
  require_java(rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version"))
}

# The version in the 'release' file of the Java that rJava will load, or NULL.
version_on_disk <- function() {
  folders <- strsplit(Sys.getenv("LD_LIBRARY_PATH"), .Platform$path.sep, fixed = TRUE)[[1]]
  folders <- folders[file.exists(file.path(folders, "libjvm.so"))]
  home <- if (length(folders)) file.path(folders[1], strrep("../", 2:4)) else Sys.getenv("JAVA_HOME")
  files <- file.path(home[nzchar(home)], "release")
  files <- files[utils::file_test("-f", files)]
  lines <- grep("^JAVA_VERSION=\"[0-9]", unlist(lapply(files, readLines, warn = FALSE)), value = TRUE)
  if (length(lines)) gsub("JAVA_VERSION=|\"", "", lines[1])
}

java_files <- function(pattern) {
  list.files(system.file("java", package = "wmcen", mustWork = TRUE), pattern, full.names = TRUE)
}

new_loader <- function() {
  entries <- c(java_files("[.]jar$"), java_files("^resources$"))
  urls <- lapply(entries[order(!startsWith(basename(entries), "wmcen"))], function(entry) {
    uri <- rJava::.jcall(rJava::.jnew("java/io/File", entry), "Ljava/net/URI;", "toURI")
    rJava::.jcall(uri, "Ljava/net/URL;", "toURL")
  })
  parent <- rJava::.jcall("java/lang/ClassLoader", "Ljava/lang/ClassLoader;", "getPlatformClassLoader")
  rJava::.jnew("java/net/URLClassLoader", rJava::.jarray(urls, "java/net/URL"), parent)
}
