// The build reads each function's doc comment for its metadata, and registers it with Excel.
import './transmission';
import './patient-flow';
import './population';
import './forecast';
import './scenarios';
import './capacity';
import './policy';
