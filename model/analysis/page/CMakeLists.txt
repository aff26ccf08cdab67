irqsim_library(page irqsim_base m)

# The style sheet and the script go into every page, so they are compiled in as bytes.
foreach(kind css js)
  file(READ page.${kind} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes ${bytes})
  file(CONFIGURE OUTPUT page_${kind}.inc CONTENT "${bytes}0\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page.${kind})
endforeach()
target_include_directories(irqsim_page PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
