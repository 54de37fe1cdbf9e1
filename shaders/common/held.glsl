// Workaround: llvmpipe gathers a uniform lane by lane, in some 20 instructions, each time a loop
// comes to it. A global that is initialized with held(uniform) is read once, before the loop. The
// added zero is one that the compiler cannot see through.

float held(float value) {
    return value + min(gl_FragCoord.x, 0.0);
}

vec3 held(vec3 value) {
    return value + held(0.0);
}

mat3 held(mat3 value) {
    return mat3(held(value[0]), held(value[1]), held(value[2]));
}
