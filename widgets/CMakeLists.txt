lucida_library(widgets *.cpp *.h)
set_target_properties(lucida_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(lucida_widgets PUBLIC lucida_render Qt6::Widgets PRIVATE Qt6::Svg)
lucida_precompile(lucida_widgets ${qt_headers})
target_compile_definitions(lucida_widgets PUBLIC QT_NO_KEYWORDS)

set(resources "${PROJECT_SOURCE_DIR}/resources")
file(GLOB files CONFIGURE_DEPENDS "${resources}/*.qss" "${resources}/*.tsv"
     "${resources}/icons/*" "${resources}/samples/*")
qt_add_resources(lucida_widgets resources PREFIX / BASE "${resources}" FILES ${files})
