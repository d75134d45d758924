#version 450
layout(isolines) in;
void main() {}
