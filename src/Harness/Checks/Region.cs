namespace Mms.Harness;

/// <summary>A set of rows.</summary>
public enum Region
{
    /// <summary>The rows that use no boundary value.</summary>
    Inner,

    /// <summary>The rows that use a boundary value.</summary>
    NearBoundary,
}
