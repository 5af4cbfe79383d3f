namespace Mms.Schemes;

/// <summary>How a face between two cells takes its k from their centres.</summary>
public enum FaceMean
{
    /// <summary>The two half cells are resistances in series. It keeps order 2 where k jumps at the face.</summary>
    Harmonic,

    /// <summary>Linear interpolation, whose order across a jump is 1.</summary>
    Arithmetic,
}
