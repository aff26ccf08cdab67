irqsim_library(base PkgConfig::GLIB PkgConfig::JANSSON m)
set_source_files_properties(version.c PROPERTIES
                            COMPILE_DEFINITIONS IRQSIM_VERSION="${PROJECT_VERSION}")
