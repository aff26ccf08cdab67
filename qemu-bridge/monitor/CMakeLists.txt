if(IRQSIM_CROSS_CC)
  set(monitor ${IRQSIM_LIB_DIR}/monitor.elf)
  add_custom_command(OUTPUT ${monitor}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${IRQSIM_LIB_DIR}
    COMMAND ${IRQSIM_CROSS_CC} -nostdlib -static -Wl,-n,-Ttext=0,--build-id=none -s
            ${CMAKE_CURRENT_SOURCE_DIR}/monitor.S -o ${monitor}
    DEPENDS monitor.S frame.h VERBATIM)
  add_custom_target(irqsim-monitor DEPENDS ${monitor})
  irqsim_needs(irqsim-monitor)
  install(FILES ${monitor} DESTINATION lib/irqsim)
endif()
