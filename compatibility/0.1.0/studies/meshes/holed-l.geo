// gmsh -2 -format msh41 holed-l.geo
h = 0.17;
Point(1) = {0, 0, 0, h}; Point(2) = {1.2, 0, 0, h}; Point(3) = {1.2, 0.6, 0, h};
Point(4) = {0.7, 0.6, 0, h}; Point(5) = {0.7, 1.1, 0, h}; Point(6) = {0, 1.1, 0, h};
Point(7) = {0.22, 0.3, 0, h}; Point(8) = {0.42, 0.22, 0, h}; Point(9) = {0.48, 0.42, 0, h}; Point(10) = {0.27, 0.5, 0, h};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
For i In {1:4}
  Line(6 + i) = {6 + i, 7 + i % 4};
EndFor
Curve Loop(1) = {1:6};
Curve Loop(2) = {7:10};
Plane Surface(1) = {1, 2};
Physical Surface(1) = {1};
