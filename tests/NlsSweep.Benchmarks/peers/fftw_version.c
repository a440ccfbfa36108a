/* Prints the version of the FFTW that it is linked with, which names the vector instructions of that build. */
#include <fftw3.h>
#include <stdio.h>

int main(void) {
    puts(fftw_version);
    return 0;
}
