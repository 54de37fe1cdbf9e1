// Workaround: llvmpipe unrolls only the shortest loops, and an array that a loop indexes leaves its
// registers. These write a loop out, by calling a macro with each index.
#define DOWN_FROM_0(body) body(0)
#define DOWN_FROM_1(body) body(1) DOWN_FROM_0(body)
#define DOWN_FROM_2(body) body(2) DOWN_FROM_1(body)
#define DOWN_FROM_3(body) body(3) DOWN_FROM_2(body)
#define DOWN_FROM_4(body) body(4) DOWN_FROM_3(body)
#define DOWN_FROM_5(body) body(5) DOWN_FROM_4(body)
