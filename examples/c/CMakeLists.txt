# cmake -S . -B build -DCMAKE_PREFIX_PATH=<the folder that holds Conic's include and lib> && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(examples C)

find_package(Conic REQUIRED)

foreach(example stream detect search)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} PRIVATE Conic::conic m)
endforeach()
