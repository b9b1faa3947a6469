# Defines the target Conic::conic, wherever this folder has been moved.
if(NOT TARGET Conic::conic)
  get_filename_component(_conic_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
  get_filename_component(_conic_prefix "${_conic_prefix}/../../.." ABSOLUTE)
  add_library(Conic::conic SHARED IMPORTED)
  set_target_properties(Conic::conic PROPERTIES
    IMPORTED_LOCATION "${_conic_prefix}/lib/libconic.so.1"
    IMPORTED_SONAME libconic.so.1
    INTERFACE_INCLUDE_DIRECTORIES "${_conic_prefix}/include")
  unset(_conic_prefix)
endif()
