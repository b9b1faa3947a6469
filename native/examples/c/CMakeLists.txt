# cmake -S . -B build -DCMAKE_PREFIX_PATH=<the folder that holds Conic's include and lib> && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(detect C)

find_package(Conic REQUIRED)

add_executable(detect detect.c)
target_compile_features(detect PRIVATE c_std_99)
target_link_libraries(detect PRIVATE Conic::conic m)
