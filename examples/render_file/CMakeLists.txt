cmake_minimum_required(VERSION 3.25)
project(RenderFile LANGUAGES CXX)

find_package(Lucida 0.1 REQUIRED)
add_executable(render_file render_file.cpp)
target_link_libraries(render_file PRIVATE Lucida::Lucida)
