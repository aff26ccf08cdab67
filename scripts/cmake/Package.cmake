# What is installed beside the program and its data: the manual, the CMake package, and all of it
# as a Debian package.
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(package_directory lib/cmake/irqsim)

# irqsim_export(COMPONENT NAME...) installs each library irqsim_NAME as irqsim::NAME.
function(irqsim_export component)
  foreach(name IN LISTS ARGN)
    set_target_properties(irqsim_${name} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS irqsim_${name} EXPORT ${component} ARCHIVE DESTINATION lib/irqsim)
  endforeach()
  install(EXPORT ${component} NAMESPACE irqsim:: FILE irqsim-${component}.cmake
          DESTINATION ${package_directory})
endfunction()

irqsim_export(rtm rtm)
irqsim_export(modules modules gic pmu timer generator base)
target_include_directories(irqsim_modules INTERFACE $<INSTALL_INTERFACE:include/irqsim>)
target_compile_features(irqsim_modules INTERFACE cxx_std_17)
foreach(directory soc/gic soc/pmu soc/timer soc/generator systemc/modules)
  install(DIRECTORY model/${directory}/ DESTINATION include/irqsim/${directory}
          FILES_MATCHING PATTERN *.h)
endforeach()
install(FILES model/soc/system_register.h DESTINATION include/irqsim/soc)
install(FILES model/base/counter.h DESTINATION include/irqsim/base)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(irqsim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES scripts/cmake/irqsim-config.cmake ${PROJECT_BINARY_DIR}/irqsim-config-version.cmake
        DESTINATION ${package_directory})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The irqsim developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs the IRQ coloring mechanism of the Bao hypervisor against a timing model
of a Cortex-A53 cluster, its GICv2 and its shared L2 cache, to compare and
design policies before they go to a board.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS qemu-system-arm)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "gcc-aarch64-linux-gnu, slurm-client, libsystemc-dev, libglib2.0-dev, libjansson-dev, pkgconf")
include(CPack)
