// gmsh -2 -format msh41 tagged-plate.geo
h = 0.16;
Point(1) = {0, 0, 0, h}; Point(2) = {1.2, 0, 0, h}; Point(3) = {1, 0.9, 0, h}; Point(4) = {0, 0.8, 0, h};
Point(5) = {0.4, 0.3, 0, h}; Point(6) = {0.7, 0.28, 0, h}; Point(7) = {0.68, 0.56, 0, h}; Point(8) = {0.42, 0.55, 0, h};
For i In {1:4}
  Line(i) = {i, i % 4 + 1};
  Line(4 + i) = {4 + i, 5 + i % 4};
EndFor
Curve Loop(1) = {1:4};
Curve Loop(2) = {5:8};
Plane Surface(1) = {1, 2};
Physical Curve("inlet", 1) = {4};
Physical Curve("outlet", 2) = {2};
Physical Curve("cooled hole", 3) = {5:8};
Physical Curve(7) = {1, 3};
Physical Surface("plate", 1) = {1};
