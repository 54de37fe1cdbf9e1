find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(EPOXY REQUIRED IMPORTED_TARGET epoxy)

lucida_library(render *.cpp)
target_link_libraries(lucida_render PUBLIC lucida_core
                                    PRIVATE fmt::fmt PkgConfig::EPOXY Threads::Threads)
target_compile_definitions(lucida_render PRIVATE EGL_NO_X11)
target_compile_options(lucida_render PRIVATE -fno-math-errno
  "$<$<CONFIG:Release>:-ftree-vectorize;-fvect-cost-model=dynamic>")
lucida_embed(lucida_render embeddedShaders "${PROJECT_SOURCE_DIR}/shaders"
             *.glsl *.vert *.frag *.comp)
