namespace Mms.Numerics;

/// <summary>Input that cannot be used, with the cause. A scheme throws it to refuse a problem or a grid.</summary>
/// <param name="message">The cause and, where there is one, the mend.</param>
public class InputException(string message) : Exception(message);
