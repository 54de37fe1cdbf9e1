find_package(BZip2 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(TIFF 4.5 REQUIRED)
find_package(pugixml REQUIRED)
find_package(PkgConfig REQUIRED)
# The serial library, as VTK uses. One for MPI may be installed beside it.
pkg_search_module(SERIAL_HDF5 REQUIRED IMPORTED_TARGET hdf5-serial hdf5)
find_package(VTK 9 QUIET REQUIRED COMPONENTS FiltersCore IOImage IOLegacy IOXML)
# Debian's CMake packages for nifti and GDCM name files that they do not ship, and Teem has none.
find_path(GDCM_INCLUDE_DIR gdcmReader.h PATH_SUFFIXES gdcm-3.0 gdcm-3.2 REQUIRED)
foreach(part MSFF DSED Common)
  find_library(GDCM_${part} gdcm${part} REQUIRED)
endforeach()
find_path(NIFTI_INCLUDE_DIR nifti2_io.h PATH_SUFFIXES nifti REQUIRED)
find_library(NIFTI_LIBRARY nifti2 REQUIRED)
find_library(TEEM_LIBRARY teem REQUIRED)

lucida_library(io *.cpp)
target_include_directories(lucida_io SYSTEM PRIVATE "${NIFTI_INCLUDE_DIR}" "${GDCM_INCLUDE_DIR}")
target_link_libraries(lucida_io
  PUBLIC lucida_core
  PRIVATE fmt::fmt BZip2::BZip2 ZLIB::ZLIB "${NIFTI_LIBRARY}" "${TEEM_LIBRARY}"
          "${GDCM_MSFF}" "${GDCM_DSED}" "${GDCM_Common}" PkgConfig::SERIAL_HDF5 TIFF::TIFF
          pugixml::pugixml VTK::FiltersCore VTK::IOImage VTK::IOLegacy VTK::IOXML)
