export { Camera, type CameraOptions, type FollowOptions } from './camera.js';
