# What the library links with. Sets:
#   minbox_qhull            the name of reentrant Qhull's library
#   minbox_qhull_series     its version, such as 8.0, within which its structs keep their layout
#   minbox_dependencies     everything, for this build
#   minbox_runtime_flags    everything but Qhull, for the users of an installed static library
#   minbox_has_threads      whether it may start threads

find_package(Qhull 8.0 CONFIG REQUIRED)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" minbox_qhull_series ${Qhull_VERSION})
set(minbox_qhull qhull_r)
if(NOT TARGET Qhull::qhull_r)
  set(minbox_qhull qhullstatic_r)
endif()
set(minbox_dependencies Qhull::${minbox_qhull})
set(minbox_runtime_flags "")

set(minbox_has_threads OFF)
if(MINBOX_THREADS AND WIN32)
  set(minbox_has_threads ON)
elseif(MINBOX_THREADS)
  set(THREADS_PREFER_PTHREAD_FLAG ON)
  find_package(Threads)
  if(CMAKE_USE_PTHREADS_INIT)
    set(minbox_has_threads ON)
    list(APPEND minbox_dependencies Threads::Threads)
    list(APPEND minbox_runtime_flags ${CMAKE_THREAD_LIBS_INIT})
  endif()
endif()

if(UNIX)
  list(APPEND minbox_dependencies m)
  list(APPEND minbox_runtime_flags -lm)
endif()
