# What the library links with. Sets:
#   minbox_dependencies     everything, for this build
#   minbox_runtime_flags    everything but Qhull, for the users of an installed static library
#   minbox_has_threads      whether it may start threads

include(${CMAKE_CURRENT_LIST_DIR}/Qhull.cmake)
set(minbox_dependencies ${minbox_qhull_target})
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
