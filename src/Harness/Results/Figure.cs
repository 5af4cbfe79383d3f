namespace Mms.Harness.Results;

/// <summary>A picture in SVG. Name is fit for a file name.</summary>
internal sealed record Figure(string Name, string Caption, string Svg);
