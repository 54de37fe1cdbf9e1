lucida_library(samples *.cpp)
target_link_libraries(lucida_samples PUBLIC lucida_core PRIVATE lucida_io)
lucida_embed(lucida_samples embeddedScenes "${PROJECT_SOURCE_DIR}/resources/scenes" *.json)
