#include "app/start.h"

int main(int argc, char** argv) { return dai::app::start(argc, argv); }
