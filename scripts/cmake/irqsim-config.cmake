# find_package(irqsim [COMPONENTS rtm modules]) gives these, by default both:
#   irqsim::rtm      the run-time mechanism, which needs nothing else
#   irqsim::modules  the GIC, PMU, timers and interrupt generator as SystemC modules
include(${CMAKE_CURRENT_LIST_DIR}/irqsim-rtm.cmake)
set(irqsim_rtm_FOUND TRUE)

if(NOT irqsim_FIND_COMPONENTS OR "modules" IN_LIST irqsim_FIND_COMPONENTS)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(SYSTEMC QUIET IMPORTED_TARGET systemc)
    pkg_check_modules(GLIB QUIET IMPORTED_TARGET glib-2.0)
    pkg_check_modules(JANSSON QUIET IMPORTED_TARGET jansson)
  endif()
  if(NOT (SYSTEMC_FOUND AND GLIB_FOUND AND JANSSON_FOUND))
    set(irqsim_FOUND FALSE)
    set(irqsim_NOT_FOUND_MESSAGE
        "irqsim::modules needs pkgconf, libsystemc-dev, libglib2.0-dev and libjansson-dev")
    return()
  endif()
  include(${CMAKE_CURRENT_LIST_DIR}/irqsim-modules.cmake)
  set(irqsim_modules_FOUND TRUE)
endif()

foreach(irqsim_component IN LISTS irqsim_FIND_COMPONENTS)
  if(irqsim_FIND_REQUIRED_${irqsim_component} AND NOT irqsim_${irqsim_component}_FOUND)
    set(irqsim_FOUND FALSE)
    set(irqsim_NOT_FOUND_MESSAGE "There is no component ${irqsim_component}; use rtm or modules")
  endif()
endforeach()
