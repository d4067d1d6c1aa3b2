// own_main LOW_NS [careless]: sets a G1632's VCOM. A careless main() never calls final().
#include "Vown_main.h"

#include <cstdio>
#include <cstdlib>
#include <verilated.h>

int main(int argc, char **argv)
{
    VerilatedContext context;
    Vown_main top{&context};
    auto hold = [&](bool scl, bool sda, int ns) {
        top.scl = scl;
        top.sda_low = !sda;
        for (int i = 0; i < ns; i++) {
            top.eval();
            context.timeInc(1);
        }
    };

    const int low_ns = std::atoi(argv[1]), bits = 0xE8 << 19 | 0x01 << 10 | 0x54 << 1 | 0x40201;
    hold(true, true, 1000);
    hold(true, false, 1000);
    for (int i = 26; i >= 0; i--) {
        hold(false, bits >> i & 1, low_ns);
        hold(true, bits >> i & 1, 1400);
    }
    hold(false, true, 899);
    const int before = top.sda_level;
    hold(false, true, 2);
    std::printf("SDA is %d, then %d\n", before, top.sda_level);
    if (argc < 3)
        top.final();
    return 0;
}
