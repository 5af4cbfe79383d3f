namespace Mms.Harness;

/// <summary>A set of rows.</summary>
public enum Region
{
    /// <summary>The rows that use no boundary value, and have no face on a flux side.</summary>
    Inner,

    /// <summary>The others.</summary>
    NearBoundary,
}
