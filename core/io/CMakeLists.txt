find_package(assimp 5.2 REQUIRED)
find_package(BZip2 REQUIRED)
find_package(OpenEXR REQUIRED)
find_package(ZLIB REQUIRED)
find_package(TIFF 4.5 REQUIRED)
find_package(pugixml REQUIRED)
find_package(PkgConfig REQUIRED)
# The serial library, as VTK uses. One for MPI may be installed beside it.
pkg_search_module(SERIAL_HDF5 REQUIRED IMPORTED_TARGET hdf5-serial hdf5)
pkg_check_modules(MESH_FILES REQUIRED IMPORTED_TARGET minizip stb)
find_package(SQLite3 REQUIRED)
find_package(VTK 9 QUIET REQUIRED COMPONENTS FiltersCore IOCGNSReader IOEnSight IOExodus IOGeometry
                                            IOImage IOLegacy IOXML)
# Debian's CMake packages for nifti and GDCM name files that they do not ship, and Teem has none.
find_path(GDCM_INCLUDE_DIR gdcmReader.h PATH_SUFFIXES gdcm-3.0 gdcm-3.2 REQUIRED)
foreach(part MSFF DSED Common)
  find_library(GDCM_${part} gdcm${part} REQUIRED)
endforeach()
find_path(NIFTI_INCLUDE_DIR nifti2_io.h PATH_SUFFIXES nifti REQUIRED)
find_library(NIFTI_LIBRARY nifti2 REQUIRED)
find_library(TEEM_LIBRARY teem REQUIRED)
# Open CASCADE's own package would bring in all of its modules, and its compiler flags.
find_path(OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
add_library(occt INTERFACE)
target_include_directories(occt SYSTEM INTERFACE "${OCCT_INCLUDE_DIR}")
foreach(toolkit ernel Math G2d G3d GeomBase BRep GeomAlgo TopAlgo ShHealing Mesh CDF LCAF XCAF
                XSBase STEPBase STEP IGES XDESTEP XDEIGES)
  find_library(OCCT_${toolkit} TK${toolkit} REQUIRED)
  target_link_libraries(occt INTERFACE "${OCCT_${toolkit}}")
endforeach()

# Assimp loads Draco, which exports a tinygltf of another version. So ours is compiled here, under
# another name.
find_file(TINYGLTF_HEADER tiny_gltf.h REQUIRED)
file(CONFIGURE OUTPUT tinygltf.cpp CONTENT "#define TINYGLTF_IMPLEMENTATION\n#include <tiny_gltf.h>\n")
add_library(tinygltf STATIC "${CMAKE_CURRENT_BINARY_DIR}/tinygltf.cpp")
target_compile_definitions(tinygltf PUBLIC tinygltf=lucida_tinygltf TINYGLTF_NO_STB_IMAGE
                           TINYGLTF_NO_STB_IMAGE_WRITE TINYGLTF_NO_EXTERNAL_IMAGE)
target_compile_options(tinygltf PRIVATE -O1 -w)

add_subdirectory(cells/module)
set_source_files_properties(cells/module/solver_module.cpp PROPERTIES HEADER_FILE_ONLY ON)

lucida_library(io *.cpp)
add_dependencies(lucida_io lucida_solvers)
target_include_directories(lucida_io SYSTEM PRIVATE "${NIFTI_INCLUDE_DIR}" "${GDCM_INCLUDE_DIR}")
target_link_libraries(lucida_io
  PUBLIC lucida_core
  PRIVATE fmt::fmt BZip2::BZip2 ZLIB::ZLIB "${NIFTI_LIBRARY}" "${TEEM_LIBRARY}"
          "${GDCM_MSFF}" "${GDCM_DSED}" "${GDCM_Common}" PkgConfig::SERIAL_HDF5 TIFF::TIFF
          pugixml::pugixml assimp::assimp OpenEXR::OpenEXR PkgConfig::MESH_FILES
          SQLite::SQLite3 tinygltf occt
          VTK::FiltersCore VTK::IOImage VTK::IOLegacy VTK::IOXML)
