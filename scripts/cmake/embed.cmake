# lucida_embed(TARGET FUNCTION FOLDER PATTERN...) compiles the matching files below FOLDER into
# TARGET. `std::span<const EmbeddedFile> lucida::FUNCTION()` lists them by their paths from FOLDER.
# The build runs this same file as a script to write the source.

if(CMAKE_SCRIPT_MODE_FILE)
  set(entries "")
  foreach(name IN LISTS NAMES)
    file(READ "${FOLDER}/${name}" bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND entries "        {\"${name}\", \"${bytes}\"sv},\n")
  endforeach()
  file(WRITE "${OUTPUT}" "#include \"core/base/embedded_file.h\"

#include <span>

namespace lucida {
std::span<const EmbeddedFile> ${FUNCTION}() {
    using namespace std::literals;
    static constexpr EmbeddedFile files[]{
${entries}    };
    return files;
}
}
")
  return()
endif()

function(lucida_embed target function folder)
  list(TRANSFORM ARGN PREPEND "${folder}/" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE "${folder}" ${patterns})
  list(TRANSFORM names PREPEND "${folder}/" OUTPUT_VARIABLE paths)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${folder}" "-DNAMES=${names}" "-DFUNCTION=${function}"
            "-DOUTPUT=${output}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    DEPENDS ${paths} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    COMMENT "Embedding ${function}"
    VERBATIM)
  target_sources(${target} PRIVATE "${output}")
endfunction()
