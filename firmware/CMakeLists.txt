# Builds the firmware for this computer: the library that the simulator loads, and the unit tests.
cmake_minimum_required(VERSION 3.16)
project(gtg_firmware LANGUAGES CXX)

option(GTG_WARNINGS_AS_ERRORS "Fail on any warning; off so that a newer compiler never stops a build" OFF)
option(GTG_UNITY "Compile the core as one file, which is several times quicker" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The generator expression keeps Visual Studio and Xcode from adding a folder for the configuration.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_BINARY_DIR}>)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY $<1:${CMAKE_BINARY_DIR}>)

if(MSVC)
  add_compile_options(/W4 /fp:precise $<$<BOOL:${GTG_WARNINGS_AS_ERRORS}>:/WX>)
else()
  # No fused multiply-add, so that one seed gives one picture on every processor.
  add_compile_options(-ffp-contract=off -fno-math-errno -fno-exceptions -fno-rtti
                      -Wall -Wextra -Wshadow -Wconversion -Wdouble-promotion
                      $<$<BOOL:${GTG_WARNINGS_AS_ERRORS}>:-Werror>)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS teensy/core/*.cpp)
add_library(gtg_core OBJECT ${core_sources})
target_include_directories(gtg_core PUBLIC teensy spray)
set_target_properties(gtg_core PROPERTIES UNITY_BUILD ${GTG_UNITY} UNITY_BUILD_BATCH_SIZE 0)

file(GLOB native_sources CONFIGURE_DEPENDS teensy/native/*.cpp)
add_library(gtg_firmware SHARED ${native_sources})
target_link_libraries(gtg_firmware PRIVATE gtg_core)

file(GLOB test_sources CONFIGURE_DEPENDS tests/*.cpp)
add_executable(gtg_firmware_tests EXCLUDE_FROM_ALL ${test_sources})
target_link_libraries(gtg_firmware_tests PRIVATE gtg_core)

# For firmware/check and firmware/fuzz.
foreach(tool ticks fuzz)
  add_executable(gtg_${tool} EXCLUDE_FROM_ALL tools/${tool}.cpp tools/scripted_rig.cpp)
  target_link_libraries(gtg_${tool} PRIVATE gtg_core)
  set_target_properties(gtg_${tool} PROPERTIES UNITY_BUILD ${GTG_UNITY})
endforeach()
