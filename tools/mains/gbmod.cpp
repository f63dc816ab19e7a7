#include "tools/program/entry.hpp"

int main(int argc, char** argv) {
    return gbmod::program::run_program(argc, argv);
}
