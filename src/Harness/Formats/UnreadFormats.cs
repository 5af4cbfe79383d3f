using System.Text;

namespace Mms.Harness.Formats;

/// <summary>Names the formats that solvers write and Mms does not read, by how their files start.</summary>
internal static class UnreadFormats
{
    private const int Head = 1024;

    private static readonly (string Start, string Name)[] Starts =
    [
        ("PK\u0003\u0004", "a ZIP archive, such as NumPy's .npz or a spreadsheet"),
        ("\u0093NUMPY", "NumPy's .npy"),
        ("\u0089HDF", "HDF5 with no XDMF file to describe it"),
        ("CDF\u0001", "NetCDF or Exodus"),
        ("CDF\u0002", "NetCDF or Exodus"),
        ("CDF\u0005", "NetCDF or Exodus"),
        ("MATLAB ", "MATLAB's .mat"),
        ("#!TDV", "Tecplot's binary .plt"),
        ("\u001f\u008b", "gzip"),
        ("1C", "CalculiX's .frd"),
        ("$MeshFormat", "Gmsh's .msh"),
        ("MeshVersionFormatted", "Medit's .mesh or .sol"),
        ("FiniteElementSpace", "MFEM's grid function"),
        ("FORMAT", "EnSight's case file"),
        ("gmvinput", "GMV"),
        ("# vtk DataFile", "VTK under another ending than .vtk"),
        ("{", "JSON"),
    ];

    private static readonly (string Word, string Name)[] Words =
    [
        ("vtkMultiBlockDataSet", "VTK's multiblock .vtm"),
        ("<VTKFile", "VTK under an ending that is not VTK's"),
        ("FoamFile", "OpenFOAM's own field"),
        ("<?xml", "XML"),
    ];

    /// <summary>Null if the file is none of those, and may be meant as a table.</summary>
    public static string? Of(string path)
    {
        var bytes = new byte[Head];
        using (var file = File.OpenRead(path))
        {
            bytes = bytes[..file.ReadAtLeast(bytes, Head, throwOnEndOfStream: false)];
        }
        var head = Encoding.Latin1.GetString(bytes).TrimStart(' ', '\t', '\r', '\n');
        return Array.Find(Starts, format => head.StartsWith(format.Start, StringComparison.Ordinal)).Name
            ?? Array.Find(Words, format => head.Contains(format.Word, StringComparison.Ordinal)).Name
            ?? (IsBinary(bytes) ? "binary data" : null);
    }

    // Text in UTF-16 or UTF-32 has null bytes too, and loses them when it is decoded.
    private static bool IsBinary(byte[] head) =>
        Files.Decode(head).Count(c => char.IsControl(c) && !char.IsWhiteSpace(c)) > head.Length / 16;
}
