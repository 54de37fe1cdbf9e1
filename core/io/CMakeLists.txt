find_package(BZip2 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(VTK 9 QUIET REQUIRED COMPONENTS FiltersCore IOLegacy IOXML)
# Debian's CMake package for nifti names files that it does not ship, and Teem has none.
find_path(NIFTI_INCLUDE_DIR nifti2_io.h PATH_SUFFIXES nifti REQUIRED)
find_library(NIFTI_LIBRARY nifti2 REQUIRED)
find_library(TEEM_LIBRARY teem REQUIRED)

lucida_library(io *.cpp)
target_include_directories(lucida_io SYSTEM PRIVATE "${NIFTI_INCLUDE_DIR}")
target_link_libraries(lucida_io
  PUBLIC lucida_core
  PRIVATE fmt::fmt BZip2::BZip2 ZLIB::ZLIB "${NIFTI_LIBRARY}" "${TEEM_LIBRARY}"
          VTK::FiltersCore VTK::IOLegacy VTK::IOXML)
