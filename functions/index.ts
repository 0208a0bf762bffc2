// The build reads each function's doc comment for its metadata, and registers it with Excel.
import './patient-flow';
